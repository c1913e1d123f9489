using System.CommandLine;
using System.Globalization;
using FarmTwin.Core;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Cli.Calls;

/// <summary>Options and arguments whose errors name the flag and the mend.</summary>
internal static class Flags
{
    public static Argument<string> Farm() => new("FARM") { Description = "The farm's name." };

    public static Argument<string> Recording() =>
        new("FILE") { Description = "A recording: CSV, xlsx, or OpenFAST's .out or .outb." };

    public static Option<double?> From() => Number("--from", "The file's time, in seconds, at which to start.");

    public static Argument<string?> Optional(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.ZeroOrOne };

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    public static Option<string> Text(string name, string valueName, string description, bool required = false) =>
        new(name) { HelpName = valueName, Description = description, Required = required };

    public static Option<string[]> Repeated(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    public static Option<double?> Number(string name, string description, bool required = false) =>
        Parsed<double>(name, "N", description, required, text => ParseNumber(text, name));

    public static Option<int?> Whole(string name, string description) =>
        Parsed(name, "N", description, required: false, text => int.TryParse(text, out var number)
            ? number
            : throw new InvalidInputException($"{name} takes a whole number, not '{text}'."));

    public static Option<int?> Seed() => Whole("--seed", "Picks the random weather [1].");

    public static Option<double?> HealthWeight() =>
        Number("--health-weight", "For predictive control: from 0, for rated power, to 1, for two thirds of it [0].");

    public static Option<DateTime?> Time(string name, string description) =>
        Parsed(name, "TIME", description, required: false, text => WrittenTime.ParseIso(text, name));

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var choices = string.Join('|', Enum.GetValues<T>().Select(Names.Kebab));
        return Parsed(name, choices, description, required: false, text => Names.Parse<T>(text, name));
    }

    public static double ParseNumber(string text, string flag) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : throw new InvalidInputException($"{flag} takes a number such as 12.5, not '{text}'.");

    private static Option<T?> Parsed<T>(
        string name, string valueName, string description, bool required, Func<string, T> parse)
        where T : struct => new(name)
        {
            HelpName = valueName,
            Description = description,
            Required = required,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                try
                {
                    return parse(result.Tokens[0].Value);
                }
                catch (InvalidInputException refusal)
                {
                    result.AddError(refusal.Message);
                    return null;
                }
            },
        };
}
