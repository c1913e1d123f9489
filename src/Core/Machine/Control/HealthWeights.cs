namespace FarmTwin.Core.Control;

/// <summary>What predictive control's health weight, from 0 to 1, costs in power.</summary>
internal static class HealthWeights
{
    /// <summary>The power lost at the heaviest weight of Sánchez Sardi (2017), from 5 MW down to 3.31.</summary>
    public const double MostLostShare = 0.338;

    /// <summary>The power in the mean wind, as a share of rated.</summary>
    public static double MeanPower(double weight) => 1 - weight * MostLostShare;
}
