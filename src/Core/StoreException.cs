namespace FarmTwin.Core;

/// <summary>The store has refused a read or a write, and is as it was. The message names the cause.</summary>
public class StoreException(string message) : IOException(message);

/// <summary>The store did not answer, so a write may or may not have been made. The call is worth repeating.</summary>
public sealed class StoreUnreachableException(string message) : StoreException(message);
