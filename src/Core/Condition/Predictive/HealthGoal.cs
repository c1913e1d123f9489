namespace FarmTwin.Core.Predictive;

/// <summary>What decides predictive control's health weight.</summary>
internal abstract record HealthGoal
{
    private HealthGoal()
    {
    }

    /// <param name="Value">From 0, for rated power, to 1, for the heaviest of Sánchez Sardi (2017).</param>
    public sealed record Weight(double Value) : HealthGoal;

    /// <summary>The blades are to wear no faster than would use up their design basis in this time.</summary>
    public sealed record Life(double Years) : HealthGoal;

    /// <summary>The most revenue less the cost of the blades that it wears out.</summary>
    public sealed record Price(double PerMwh, double BladesPerKw) : HealthGoal;
}
