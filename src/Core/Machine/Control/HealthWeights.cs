namespace FarmTwin.Core.Control;

/// <summary>What predictive control's health weight, from 0 to 1, costs in power.</summary>
internal static class HealthWeights
{
    /// <summary>What the heaviest weight of Sánchez Sardi (2017) gives up: 5 MW less 3.31.</summary>
    public const double MostLostShare = 0.338;

    /// <summary>The power in the mean wind, as a share of rated.</summary>
    public static double MeanPower(double weight) => 1 - weight * MostLostShare;
}
