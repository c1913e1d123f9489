using FarmTwin.Core;

namespace FarmTwin.Gateway.Http;

internal static class Outage
{
    /// <summary>Whether a failure is that of a silo or of Redis being away, and so may pass.</summary>
    public static bool Explains(Exception failure) => failure.GetBaseException() switch
    {
        StoreUnreachableException or OperationCanceledException => true,
        StoreException or InvalidDataException or InvalidInputException => false,
        _ => failure is OrleansException,
    };
}
