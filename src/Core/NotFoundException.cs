namespace FarmTwin.Core;

/// <summary>The caller named a farm, turbine or event that the twin does not hold.</summary>
public sealed class NotFoundException(string message) : InvalidInputException(message);
