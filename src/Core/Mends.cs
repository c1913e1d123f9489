namespace FarmTwin.Core;

/// <summary>
/// What a message tells its reader to do, in words that hold for any caller. A front end may put its own in their
/// place: a command for the terminal, a control for a page.
/// </summary>
/// <remarks>
/// An input needs no entry here. A message names it as its field in the API, between backticks, as in
/// "Give `ratedPowerKw`", and the command line turns that into its flag.
/// </remarks>
internal static class Mends
{
    public const string ListFarms = "The list of farms shows those that exist";
    public const string MakeFarm = "an import makes one";
    public const string ListEvents = "The farm's list of events shows those that it has";
    public const string ListStudies = "The list of studies shows those that exist";
    public const string RecordStart = "recording its start";
    public const string AwaitSurface = "The farm's list of surfaces shows how far it has come";
    public const string AwaitOwnSurface = "The farm's list of surfaces shows its progress";
    public const string GiveAnImport = "Give an import";
    public const string WithdrawLoads = "withdraw these loads again";
    public const string CheckTwin = "Check that it is the twin you mean";
    public const string ListImports = "The farm's list of imports shows them";
    public const string Erase = "Erasing takes records out by their time";
    public const string Rename = "A rename merges two turbines";
    public const string MendDamage = "Mending the farm removes it, and it can then be imported again";
    public const string RestoreFarm = "Restore the farm from a backup, or delete it";

    /// <summary>The farm's name ends the message, so a front end can tell where it ends.</summary>
    public static string Undo(string farm, int import) => $"To take it back, undo import {import} of farm {farm}";
}
