namespace FarmTwin.Core;

/// <summary>The caller's input is wrong and nothing was changed. The message names the cause and the mend.</summary>
public class InvalidInputException(string message) : Exception(message)
{
    /// <summary>Refuses a value outside an inclusive range, NaN included.</summary>
    internal static void ThrowIfOutside(double value, double minimum, double maximum, string name)
    {
        if (!(value >= minimum && value <= maximum))
        {
            throw new InvalidInputException($"{name} must be between {minimum} and {maximum}, not {value}.");
        }
    }
}
