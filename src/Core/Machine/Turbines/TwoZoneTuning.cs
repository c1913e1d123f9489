namespace FarmTwin.Core.Turbines;

/// <summary>The constants of the 4.8 MW benchmark's controller that the baseline's do not cover.</summary>
/// <param name="ReturnBelowRadS">How far below nominal speed it returns to partial load.</param>
/// <param name="ShaftDamperNms">Our addition: torque for the part of the speed that the filter takes out.</param>
internal sealed record TwoZoneTuning(double ReturnBelowRadS, double ShaftDamperNms);
