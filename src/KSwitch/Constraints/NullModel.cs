using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch;

/// <summary>All graphs that share a network's degrees and the chosen constraints. Immutable and thread-safe.</summary>
public sealed partial class NullModel
{
    private NullModel(Graph starter, Labelling labelling, Constraint[] constraints, Rule[][] rules)
    {
        if (starter.Decks is not null
            && (constraints, starter.Free, labelling) is not ([], Free.None, Labelling.Vertex))
        {
            throw new KSwitchException(
                $"{Setting.Shuffle} keeps the whole network, so it takes no {Setting.Keep}, {Setting.Free}, "
                + $"{Setting.Labelling} or listed pairs. Leave them out.");
        }

        Starter = starter;
        Labelling = labelling;
        Constraints = constraints;
        RulesOfEach = rules;
        Rules = [.. rules.SelectMany(own => own)];
        Support = All<KeepsSupport>().Select(kept => kept.Level).DefaultIfEmpty().Max();
        Strengths = All<KeepsStrengths>()
            .Aggregate((StrengthBounds?)null, (all, next) => all?.And(next.Bounds) ?? next.Bounds);
    }

    internal Graph Starter { get; }

    internal Allow Allows => Starter.Allows;

    internal Labelling Labelling { get; }

    internal IReadOnlyList<Constraint> Constraints { get; }

    internal IReadOnlyList<Rule> Rules { get; }

    /// <summary>The rules, by the place of their constraint.</summary>
    internal IReadOnlyList<Rule[]> RulesOfEach { get; }

    /// <summary>Whether a graph with the degrees is in the model, by plain recounts.</summary>
    internal bool Holds(GraphView graph)
    {
        for (int rule = 0; rule < Rules.Count; rule++)
        {
            if (!Rules[rule].Holds(graph))
                return false;
        }

        return true;
    }

    /// <summary>The graphs with the degrees of <paramref name="graph"/>, in the space that it was read in.</summary>
    /// <remarks>
    /// If it has weights, each has every dealing of them. If it has counts, the model is all graphs with each node's
    /// total instead.
    /// </remarks>
    public static NullModel Of(Graph graph, Labelling labelling = Labelling.Vertex)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return new(graph, labelling, [], []);
    }

    /// <summary>This model without some of the degrees, or with only the number of edges.</summary>
    /// <exception cref="KSwitchException">The graph has no such degrees.</exception>
    public NullModel Freeing(Free degrees)
    {
        Message? refusal = (degrees, Starter.Kind) switch
        {
            (Free.None, _) => null,
            ( < Free.None or > Free.All, _) => throw new ArgumentOutOfRangeException(nameof(degrees)),
            _ when Starter.HasCounts => $"With {Setting.Counts} the totals are kept, and the degrees are free already. "
                + $"Leave out {Setting.Free}, or give {Setting.Weights}.",
            _ when Labelling == Labelling.Stub =>
                $"Stubs are the degrees, so {Setting.Free} cannot go with {Setting.Labelling.To("stub")}.",
            (Free.In or Free.Out, GraphKind.Bipartite) =>
                $"This graph is bipartite, so {Setting.Free} takes left, right or all.",
            (Free.Left or Free.Right, GraphKind.Directed) =>
                $"This graph is directed, so {Setting.Free} takes in, out or all.",
            (not Free.All, GraphKind.Undirected) => $"This graph is undirected, so {Setting.Free} takes all.",
            _ => default(Message),
        };
        return refusal is null
            ? Of(Starter.WithFree(degrees), Labelling).Keeping(Constraints)
            : throw new KSwitchException(refusal);
    }

    /// <summary>
    /// In place of rewiring: the network stays, and its nodes' attributes, sets and distances are dealt among them.
    /// </summary>
    /// <param name="nodes">
    /// "nodes", "left" or "right". After a colon, an attribute or "degree" names classes that they stay within, and
    /// "degree~100" bins of at least 100 nodes.
    /// </param>
    /// <exception cref="KSwitchException">The graph has no such nodes, or the model has constraints.</exception>
    public NullModel Shuffling(string nodes)
    {
        ArgumentNullException.ThrowIfNull(nodes);
        return Of(Starter.WithDecks(Decks.Parse(nodes)(Starter)), Labelling).Keeping(Constraints);
    }

    /// <summary>This model with further constraints.</summary>
    /// <exception cref="KSwitchException">A constraint does not suit the graph, or the graph breaks it.</exception>
    public NullModel Keeping(params IEnumerable<Constraint> constraints)
    {
        Constraint[] added = [.. constraints.Distinct().Except(Constraints)];
        Rule[][] rules = [.. RulesOfEach, .. added.Select(constraint => constraint.Bind(Starter).ToArray())];
        return new(Starter, Labelling, [.. Constraints, .. added], rules);
    }
}
