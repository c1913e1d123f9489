using FarmTwin.Core.Farms;

namespace FarmTwin.Grains.Interfaces;

/// <summary>A farm as its intake tells it what has happened. Nothing else calls these.</summary>
[Alias("farm-upkeep")]
internal interface IFarmUpkeepGrain : IGrainWithStringKey
{
    /// <summary>
    /// What an import is held against, once the stored records are in today's format. Null if there is no such farm and
    /// none is required.
    /// </summary>
    Task<FarmBasis?> GetBasis(bool isRequired);

    /// <summary>Likewise, but with no facts in place of null.</summary>
    Task<FarmFacts> GetFacts(bool isRequired);

    /// <summary>Before a commit. If folding it will take long, the farm makes ready to answer as it is now.</summary>
    Task Expect(ImportNote note);

    /// <summary>After the commit. True if it only adds to the farm's last day, whose fold can wait.</summary>
    Task<bool> Take(ImportNote note);

    /// <summary>Takes the note of the latest commit from the history, in case it was never told of it.</summary>
    /// <returns>The id of the latest note that it has.</returns>
    Task<Guid?> TakeStoredNote();

    /// <summary>A turbine has kept new faults or vibration figures.</summary>
    Task NoteFindings();

    /// <summary>
    /// Makes an empty farm for simulated records, in place of an earlier one. A real farm is refused.
    /// </summary>
    Task StartSimulated(FarmDefinition start);

    /// <summary>Becomes the farm of this state and of the history that was gathered for it, in one step.</summary>
    Task TakeRestored(Guid restore, string state);

    /// <summary>False if there was no such farm.</summary>
    Task<bool> Delete();
}
