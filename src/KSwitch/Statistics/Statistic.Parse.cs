using System.Diagnostics.CodeAnalysis;
using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Statistics;
using KSwitch.Statistics.Weighted;

namespace KSwitch;

public sealed partial class Statistic
{
    /// <summary>The built-in statistic with a name that <c>--observe</c> takes, such as <c>triads:030T</c>.</summary>
    /// <exception cref="KSwitchException">There is none. The message offers the nearest name.</exception>
    public static Statistic Parse(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (TryParse(name, out var statistic))
            return statistic;

        string stem = StatisticEntry.StemOf(name.Trim());
        string? nearest = Spelling.Nearest(stem, StatisticCatalog.Entries.Select(entry => entry.Stem));
        string hint = nearest is null ? "" : $" Did you mean '{StatisticCatalog.Find(nearest)!.Name}'?";
        throw new KSwitchException($"There is no observable '{name}'.{hint} {Subcommand.List} shows them all.");
    }

    /// <summary>False for an unknown name. A known one with a bad argument, such as triads:999, is refused.</summary>
    internal static bool TryParse(string name, [NotNullWhen(true)] out Statistic? statistic)
    {
        name = name.Trim();
        statistic = null;
        if (StatisticCatalog.Find(name) is not { } entry || (entry.Stem.EndsWith(':') && name == entry.Stem))
            return false;

        var bind = entry.Define(name[entry.Stem.Length..]);
        statistic = new(name, starter =>
            !entry.Kinds.Contains(starter.Kind) ? throw WrongKind(name, entry, starter.Kind)
            : entry.ReadsWeights && starter.Weighting is null ? throw new KSwitchException(
                $"'{name}' needs weights. Name their column with {Setting.Weights} or {Setting.Counts}; a matrix's "
                + $"cells are 'weight'.")
            : bind(starter).Select(observable => observable with
            {
                IgnoresLabels = entry.CountsShape,
                ReadsWeights = entry.ReadsWeights || observable.ReadsWeights,
                ReadsNodes = entry.ReadsNodes || observable.ReadsNodes,
            }).Select(each => starter.Decks is null || each.ReadsNodes ? each : each.FixedAt(starter)))
        {
            NeedsWeights = entry.ReadsWeights,
        };
        return true;
    }

    /// <summary>What is observed when the user names nothing.</summary>
    internal static Statistic[] DefaultsFor(Graph graph) => graph.Kind switch
    {
        _ when graph.Weighting is not null => Array.ConvertAll(WeightedCatalog.DefaultsFor(graph), Parse),
        GraphKind.Undirected => [Triangles, UnlessVast(Cycles4), Assortativity],
        GraphKind.Directed => [MutualPairs, Cycles3, TransitiveTriples, Assortativity],
        _ => [UnlessVast(Cycles4), UnlessVast(CScore), Nodf],
    };

    /// <summary>On the largest graphs, counting 4-cycles would take longer than the walk between two samples.</summary>
    private static Statistic UnlessVast(Statistic statistic) =>
        new(statistic.Name, starter => starter.EdgeCount <= 2_000_000 ? statistic.bind(starter) : []);

    private static KSwitchException WrongKind(string name, StatisticEntry entry, GraphKind kind)
    {
        var suited = StatisticCatalog.Entries
            .Where(other => other.Kinds.Contains(kind) && other.Kinds.Count < Enum.GetValues<GraphKind>().Length)
            .Where(other => other.ReadsWeights == entry.ReadsWeights)
            .Select(other => other.Name)
            .Where(other => !other.StartsWith("induced-", StringComparison.Ordinal));
        return new(
            $"'{name}' is for {string.Join(" or ", entry.Kinds.Select(GraphKindNames.Name))} graphs, and this graph is "
            + $"{kind.Name()}. Read the file with {Setting.Kind.To(entry.Kinds[0].Name())}, or choose from "
            + $"{string.Join(", ", suited)} and the general measures in {Subcommand.List}.");
    }
}
