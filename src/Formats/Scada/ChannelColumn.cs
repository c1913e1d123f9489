using FarmTwin.Core;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scada;

/// <summary>Reads one channel from its column, and counts what it could not use.</summary>
internal sealed class ChannelColumn(Channel channel, int index, ColumnName name, Unit? statedUnit)
{
    private const int ValuesThatShowTheClimate = 30 * ScadaRecord.PerDay;
    private const double WindiestMeanMs = 16;

    private readonly ChannelRow _row = channel.Row();
    private int _values;
    private double _sum;
    private int _blank;
    private int _impossible;
    private int _tooHigh;

    /// <summary>Energies that are possible only in more than ten minutes. The rows' length is not known yet.</summary>
    private int _onlyForSlowRows;
    private (int Line, string Text)? _firstImpossible;

    public Channel Channel => channel;

    public int Index => index;

    public Unit Unit { get; } = statedUnit ?? ChannelSpec.Of(channel).Unit;

    /// <summary>NaN for no value.</summary>
    public float Read(Rows rows, NumberStyle numbers)
    {
        var cell = rows[index];
        if (numbers.Parse(cell) is not { } written)
        {
            ThrowIfMiswritten(rows, numbers);
            _blank++;
            return float.NaN;
        }

        // A deviation is a difference, which a unit's offset does not move.
        var value = _row.DeviationOf is null ? Unit.Convert(written) : written * Unit.Factor;
        var scale = Unit.IsEnergy ? ScadaRecord.PerDay : 1;
        if (value >= scale * _row.Lowest && value <= scale * _row.Highest && !IsSentinel(written))
        {
            _onlyForSlowRows += value < _row.Lowest || value > _row.Highest ? 1 : 0;
            _values++;
            _sum += value;
            return (float)(_row.IsCompass ? (value + 360) % 360 : value);
        }

        _impossible++;
        _tooHigh += value > _row.Highest && !IsSentinel(written) ? 1 : 0;
        _firstImpossible ??= (rows.Line, cell.ToString());
        return float.NaN;
    }

    /// <summary>Refuses a required channel that is plainly in another unit, and reports on any other.</summary>
    public ColumnReport Finish(bool areRowsSlow)
    {
        if (!areRowsSlow)
        {
            _values -= _onlyForSlowRows;
            _impossible += _onlyForSlowRows;
            _tooHigh += _onlyForSlowRows;
        }
        var required = channel is Channel.WindSpeed or Channel.Power;
        var mostTooHigh = (channel == Channel.Power ? PowerUnitCheck.SpikeShare : 0.5) * (_values + _impossible);
        if (required && _tooHigh > mostTooHigh)
        {
            var mend = channel == Channel.Power ? "power=W, or `unit` power=Wh for energy per row" : "wind-speed=UNIT";
            throw new InvalidInputException(
                $"{_tooHigh} values in column '{name.Text}' are too high to be {channel.Kebab()} in {Unit.Name}. "
                + (_onlyForSlowRows > 0 ? "If a row is more than ten minutes, give `step`, such as 1440. " : "")
                + $"If the unit is another, give `unit` {mend}.");
        }

        if (channel == Channel.WindSpeed && statedUnit is null && _values >= ValuesThatShowTheClimate
            && _sum / _values > WindiestMeanMs)
        {
            throw new InvalidInputException(
                $"column '{name.Text}' has a mean of {_sum / _values:F1}, which is no site's in m/s. "
                + "Give `unit` wind-speed=km/h, or m/s if it really is.");
        }

        return new()
        {
            Channel = channel.Kebab(),
            Column = name.Text,
            Unit = Unit.Name,
            UnitAssumed = statedUnit is null,
            BlankValues = _blank,
            ImpossibleValues = _impossible,
            FirstImpossible = _firstImpossible is var (line, text) ? $"{text} on line {line}" : null,
        };
    }

    private void ThrowIfMiswritten(Rows rows, NumberStyle numbers)
    {
        var cell = rows[index];
        if (_row.IsDispensable)
        {
            return;
        }

        if (numbers.IsContradictedBy(cell))
        {
            throw rows.Refusal($"'{cell}' in column '{name.Text}' has another decimal mark than earlier numbers.");
        }

        if (cell.ContainsAnyInRange('0', '9') && cell is not ['#', ..])
        {
            throw rows.Refusal($"'{cell}' in column '{name.Text}' is not a number.");
        }
    }

    /// <summary>In watts, or as an energy, 9999 is a value like any other.</summary>
    private bool IsSentinel(double written) => written < 0
        ? Sentinels.IsNegative(written)
        : Sentinels.IsPositive(written) && Unit is { Factor: >= 1, IsEnergy: false };
}
