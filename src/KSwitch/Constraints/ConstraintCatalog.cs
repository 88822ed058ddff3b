using System.Globalization;
using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Statistics;

namespace KSwitch.Constraints;

/// <summary>A constraint with a name of its own.</summary>
/// <param name="Name">As shown in help; a colon or '~' brings an argument.</param>
/// <param name="Meaning">What it keeps.</param>
/// <param name="Kinds">The graphs that it suits.</param>
/// <param name="Bind">Takes the starter and the argument, if any. Null if the model keeps that much anyway.</param>
internal sealed record ConstraintEntry(
    string Name, Message Meaning, GraphKind[] Kinds, Func<Graph, string?, Rule?> Bind)
{
    public string Stem => Name.Split(':', '~')[0];

    /// <summary>Whether its argument is a tolerance, after '~'.</summary>
    public bool TakesShare => Name.Contains('~');
}

/// <summary>Every named constraint. Parsing, help and the checks of names and graph kinds all come from here.</summary>
/// <remarks>Any other name is that of an integer statistic to keep, with a tolerance after '~'.</remarks>
internal static class ConstraintCatalog
{
    private static readonly GraphKind[] Any = Enum.GetValues<GraphKind>();

    public static IReadOnlyList<ConstraintEntry> Entries { get; } =
    [
        new("projection-degrees:SIDE", "the degrees in the left or right projection, as a multiset (C0)",
            [GraphKind.Bipartite], ProjectionDegrees.Of),
        new("joint-degrees", "edges for each pair of end degrees", [GraphKind.Undirected, GraphKind.Bipartite],
            ClassPairs.JointDegrees),
        new("joint-degrees:ENDS", "arcs for each pair of end degrees: out-out (C2), in-in, out-in or in-out",
            [GraphKind.Directed], ClassPairs.JointDegrees),
        new("components", "the sizes of the weak components, as a multiset (C4)", Any,
            (graph, _) => ComponentSizes.Of(graph)),
        new("connected", "one weak component", Any, (graph, _) => Connected.Of(graph)),
        new("acyclic", "no directed cycle", [GraphKind.Directed], (graph, _) => new Acyclic(graph)),
        new("mutual-degrees", "each node's number of mutual links", [GraphKind.Directed],
            (graph, _) => new MutualDegrees(graph)),
        new("node-triangles", "each node's number of triangles", [GraphKind.Undirected],
            (graph, _) => new NodeTriangles(graph)),
        new("mixing:ATTR", "edges for each pair of values of ATTR", Any, ClassPairs.Mixing),
        new("degrees-by:ATTR", "each node's degree within each value of an edge's ATTR, or a neighbour's", Any,
            DegreesBy.Of),
        new("distinct-groups", "no two right nodes have the same neighbours", [GraphKind.Bipartite],
            (graph, _) => DistinctGroups.Of(graph)),
        new("lengths:N", $"with {Setting.Distances}: the edges in each of N equal bins of length",
            [GraphKind.Undirected, GraphKind.Directed], LengthBins.Of),
        new("links", "the links; only weights or counts move", Any, (graph, _) => KeptSupport.Of(graph, Support.Links)),
        new("fill", $"with {Setting.Counts}: the number of links", Any,
            (graph, _) => KeptSupport.Of(graph, Support.Fill)),
        new("degrees", $"with {Setting.Counts}: each node's number of partners", Any,
            (graph, _) => KeptSupport.Of(graph, Support.Degrees)),
        Strengths("strengths", "total weight", Any, outgoing: true, incoming: true),
        Strengths("out-strengths", "weight out", [GraphKind.Directed], outgoing: true, incoming: false),
        Strengths("in-strengths", "weight in", [GraphKind.Directed], outgoing: false, incoming: true),
    ];

    public static Constraint Parse(string name, Func<string, Statistic?> own)
    {
        string[] parts = name.Split('~', 2), words = parts[0].Split(':', 2);
        string? argument = words.ElementAtOrDefault(1);
        ConstraintEntry[] named = [.. Entries.Where(entry => entry.Stem == words[0])];
        if (named is [{ TakesShare: true }] && argument is null)
        {
            return parts is [_, var share] && share != "0" && Digits.Percentage(share) is null
                ? throw new KSwitchException($"The tolerance in '{name}' must be a percentage, as in {parts[0]}~5%.")
                : Named(name, named, parts.ElementAtOrDefault(1));
        }

        if (argument is not null && named.Length > 0 && !named.Any(entry => entry.Name.Contains(':'))
            && parts.Length == 1)
            throw new KSwitchException($"'{named[0].Stem}' takes nothing after a colon. Write it alone.");
        if (named.Length > 0 && parts.Length == 1)
            return Named(name, named, argument);

        Statistic statistic = own(parts[0]) ?? (StatisticCatalog.Find(parts[0]) is not null
            ? Statistic.Parse(parts[0])
            : throw new KSwitchException(named.Length > 0
                ? $"'{parts[0]}' is not one number, so it takes no tolerance. Leave out '~{parts[1]}'."
                : Unknown(parts[0])));
        if (parts.Length == 1)
            return Constraint.Keep(statistic);
        if (!long.TryParse(parts[1], NumberStyles.None, CultureInfo.InvariantCulture, out long tolerance))
        {
            throw own(parts[0]) is null && StatisticCatalog.Find(parts[0]) is { IsCount: false }
                ? KeptCount.NoCount(parts[0])
                : new($"The tolerance in '{name}' must be a whole number, as in {parts[0]}~5.");
        }

        // The name is kept as typed: components~0 keeps their number, and components their sizes.
        return new(name, Constraint.Keep(statistic, tolerance).Bind);
    }

    private static Constraint Named(string name, ConstraintEntry[] named, string? argument) =>
        new(name, starter => named.FirstOrDefault(entry => entry.Kinds.Contains(starter.Kind)) is { } suited
            ? new[] { suited.Bind(starter, argument) }.OfType<Rule>()
            : throw new KSwitchException(
                $"'{name}' is for {named[0].Kinds[0].Name()} graphs, and this one is {starter.Kind.Name()}. Read it "
                + $"with {Setting.Kind.To(named[0].Kinds[0].Name())}, or see {Subcommand.List} for what suits it."));

    private static ConstraintEntry Strengths(
        string name, string what, GraphKind[] kinds, bool outgoing, bool incoming) =>
        new($"{name}~5%", $"with {Setting.Weights}: each node's {what}, within that share", kinds,
            (graph, share) => KeptStrengths.Of(graph, Digits.Percentage(share ?? "") ?? 0, outgoing, incoming));

    private static Message Unknown(string name)
    {
        var names = Entries.Select(entry => entry.Name)
            .Concat(StatisticCatalog.Entries.Where(entry => entry.IsCount).Select(entry => entry.Name));
        string guess = Spelling.Nearest(name, names) is { } nearest ? $" Did you mean '{nearest}'?" : "";
        return $"There is no constraint '{name}'.{guess} {Subcommand.List} shows them all.";
    }
}
