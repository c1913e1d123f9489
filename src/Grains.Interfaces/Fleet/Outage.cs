using System.Text.Json;
using FarmTwin.Core;

namespace FarmTwin.Grains.Interfaces;

internal static class Outage
{
    /// <summary>Whether a failure is that of a silo or of the store being away, and so may pass.</summary>
    public static bool Explains(Exception failure) => failure.GetBaseException() switch
    {
        StoreUnreachableException or OperationCanceledException => true,
        StoreException or InvalidDataException or InvalidInputException or JsonException => false,
        _ => failure is OrleansException,
    };
}
