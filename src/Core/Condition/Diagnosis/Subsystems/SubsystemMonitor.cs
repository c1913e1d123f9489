using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Diagnosis.Relations;
using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Diagnosis.Subsystems;

/// <summary>The relations of one subsystem.</summary>
internal abstract class SubsystemMonitor
{
    public abstract IEnumerable<Relation> Relations { get; }

    /// <param name="expected">Takes what each of its sensors should read, by the other signals.</param>
    public abstract void Observe(in Measurement signals, ref Measurement expected);

    /// <summary>Adds what it knows of an isolated part beyond the difference from the expected reading.</summary>
    public virtual FaultEstimate Refine(Part part, FaultEstimate estimate) => estimate;
}
