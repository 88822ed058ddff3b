using KSwitch.Messages;

namespace KSwitch.Statistics.Local;

/// <summary>Writes a value for each of some <see cref="LocalItems"/>. Several threads call it at once.</summary>
internal delegate void LocalValues(GraphView graph, Span<double> values);

/// <summary>A <see cref="LocalStatistic"/> that is bound to a starter and its items.</summary>
/// <param name="Fill">The values; NaN where one is undefined.</param>
/// <param name="IsCount">Whether they are whole numbers.</param>
internal sealed record LocalMeasure(LocalValues Fill, bool IsCount)
{
    public bool IsUsersOwn { get; init; }

    /// <summary>Roughly the steps that a graph takes, where that is far more than its edges and items.</summary>
    public double Steps { get; init; }

    /// <summary>If a shuffle must deal something a second time, its values under that further dealing.</summary>
    public Func<int[], LocalValues>? UnderDealing { get; init; }

    public IEnumerable<Message> Cautions { get; init; } = [];
}
