using System.Text;
using FarmTwin.Core;
using FarmTwin.Core.Fatigue;

namespace FarmTwin.Formats.Series;

/// <summary>Reads OpenFAST's .outb files, in each of the four layouts of its NWTC library.</summary>
internal sealed class OpenFastBinary
{
    private const int UsualNameLength = 10;
    private const int MostChannels = 100_000;
    private const int MostDescriptionBytes = 1 << 20;

    private readonly BinaryReader _reader;
    private readonly Layout _layout;
    private readonly int _steps;

    /// <summary>The scale and offset of packed times if the file has them, else the first time and the step.</summary>
    private readonly (double First, double Second) _clock;

    private readonly float[] _scales;
    private readonly float[] _offsets;
    private readonly string[] _names;
    private readonly string[] _units;

    private OpenFastBinary(BinaryReader reader)
    {
        _reader = reader;
        _layout = (Layout)reader.ReadInt16();
        var nameLength = _layout == Layout.WithNameLength ? Count(reader.ReadInt16(), 200) : UsualNameLength;
        var channels = Count(reader.ReadInt32(), MostChannels);
        _steps = reader.ReadInt32();
        InvalidInputException.ThrowIfOutside(_steps, 0, Recording.MostSamples, "the number of time steps");
        _clock = (reader.ReadDouble(), reader.ReadDouble());
        _scales = Many(_layout == Layout.Unpacked ? 0 : channels, reader.ReadSingle);
        _offsets = Many(_scales.Length, reader.ReadSingle);

        // The description is read only to get past it.
        Text(Count(reader.ReadInt32(), MostDescriptionBytes));

        // The time's name and unit come first.
        _names = Many(channels + 1, () => Text(nameLength))[1..];
        _units = Many(channels + 1, () => Text(nameLength))[1..];
    }

    private enum Layout : short
    {
        WithTime = 1,
        WithoutTime = 2,
        Unpacked = 3,
        WithNameLength = 4,
    }

    public static bool Begins(ReadOnlySpan<byte> start) => start is [>= 1 and <= 4, 0, ..];

    public static Recording Read(Stream stream, IReadOnlyCollection<string> wanted)
    {
        using var reader = new BinaryReader(new BufferedStream(stream, 1 << 16));
        return new OpenFastBinary(reader).Read(wanted);
    }

    private static T[] Many<T>(int count, Func<T> read) => [.. Enumerable.Range(0, count).Select(_ => read())];

    private static int Count(int value, int most) =>
        value >= 0 && value <= most ? value : throw new InvalidDataException("its header is not OpenFAST's");

    private Recording Read(IReadOnlyCollection<string> wanted)
    {
        var seconds = _layout == Layout.WithTime
            ? Many(_steps, () => (_reader.ReadInt32() - _clock.Second) / _clock.First)
            : [.. Enumerable.Range(0, _steps).Select(step => _clock.First + step * _clock.Second)];
        if (!seconds.All(double.IsFinite) || seconds.Zip(seconds.Skip(1)).Any(pair => pair.Second <= pair.First))
        {
            throw new InvalidDataException("its time does not increase");
        }

        var chosen = wanted
            .Select(name => (Name: name, Column: Array.FindIndex(
                _names, own => own.Equals(name, StringComparison.OrdinalIgnoreCase))))
            .Where(channel => channel.Column >= 0)
            .Select(channel => (channel.Name, channel.Column, Values: new double[_steps]))
            .ToList();
        var row = new byte[_names.Length * (_layout == Layout.Unpacked ? sizeof(double) : sizeof(short))];
        for (var step = 0; step < _steps; step++)
        {
            _reader.BaseStream.ReadExactly(row);
            foreach (var (name, column, values) in chosen)
            {
                values[step] = Value(row, column) is var value && Math.Abs(value) <= Recording.LargestValue
                    ? value
                    : throw new InvalidInputException($"at {seconds[step]} s, {name} is not a usable number.");
            }
        }

        var signals = chosen.ToDictionary(
            channel => channel.Name,
            channel => new Signal(_names[channel.Column], _units[channel.Column].Trim('(', ')'), channel.Values));
        return new(seconds, signals, [.. _names]);
    }

    private double Value(byte[] row, int column) => _layout == Layout.Unpacked
        ? BitConverter.ToDouble(row, column * sizeof(double))
        : (BitConverter.ToInt16(row, column * sizeof(short)) - (double)_offsets[column]) / _scales[column];

    private string Text(int length)
    {
        var bytes = new byte[length];
        _reader.BaseStream.ReadExactly(bytes);
        return Encoding.Latin1.GetString(bytes).Trim(' ', '\0');
    }
}
