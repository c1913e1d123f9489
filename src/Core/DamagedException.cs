namespace FarmTwin.Core;

/// <summary>A stored value is not as it was written. The message names it, and the mend.</summary>
internal class DamagedException(string message) : StoreException(message);

/// <summary>The damaged value was folded from the history, so its farm can make it again.</summary>
internal sealed class DamagedFoldException(string message) : DamagedException(message);
