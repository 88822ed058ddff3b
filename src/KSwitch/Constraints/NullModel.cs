using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Statistics;

namespace KSwitch;

/// <summary>All graphs that share a network's degrees and the chosen constraints. Immutable and thread-safe.</summary>
public sealed partial class NullModel
{
    private NullModel(Graph starter, Labelling labelling, Constraint[] constraints, Rule[][] rules)
    {
        Starter = starter;
        Labelling = labelling;
        Constraints = constraints;
        RulesOfEach = rules;
        Rules = [.. rules.SelectMany(own => own)];
        Support = Rules.Select(rule => rule.Traits.Support).DefaultIfEmpty().Max();
        Windows = Rules.Select(rule => rule.Traits.Windows).OfType<StrengthWindows>()
            .Aggregate((StrengthWindows?)null, (all, next) => all?.And(next) ?? next);
    }

    internal Graph Starter { get; }

    internal Allow Allows => Starter.Allows;

    internal Labelling Labelling { get; }

    internal IReadOnlyList<Constraint> Constraints { get; }

    internal IReadOnlyList<Rule> Rules { get; }

    /// <summary>The rules, by the place of their constraint.</summary>
    internal IReadOnlyList<Rule[]> RulesOfEach { get; }

    /// <summary>The rules that a walker follows switch by switch. No switch changes a degree.</summary>
    internal IReadOnlyList<Rule> Tracked => Starter.DegreesVary ? [] : Rules;

    /// <summary>The most that any constraint keeps of the links.</summary>
    internal Support Support { get; }

    /// <summary>Whether switches can change its links.</summary>
    internal bool Switches => !Starter.DegreesVary && Support != Support.Links;

    /// <summary>What all the constraints on strengths come to; null if there is none.</summary>
    internal StrengthWindows? Windows { get; }

    /// <summary>Whether edges must carry their weights and layers along, as a constraint reads them.</summary>
    internal bool IsLoaded => !Starter.HasCounts && Any(traits => traits.ReadsSlots);

    /// <summary>
    /// Whether it has weights that no constraint reads, so that any dealing within the layers will do.
    /// </summary>
    internal bool DealsFreely =>
        Starter.Weighting is { AreCounts: false } && !Any(traits => traits is { ReadsSlots: true, Layers: null });

    internal Loads Loads => field ??= new(Starter, Rules.Select(rule => rule.Traits.Layers).OfType<int[]>());

    /// <summary>Each node's stratum, among those that all the constraints together tell apart.</summary>
    internal int[] Strata => field ??= EndClasses.Finest(Starter.NodeCount, Rules
        .Select(rule => rule.Traits.Strata?.Select(stratum => (long)stratum)).OfType<IEnumerable<long>>()
        .Select(strata => new EndClasses(strata, strata))).OfSource;

    /// <summary>Whether some constraint has the trait.</summary>
    internal bool Any(Func<Traits, bool> has) => Rules.Any(rule => has(rule.Traits));

    /// <summary>Whether the observable is known to be the same in every graph of the model.</summary>
    internal bool Fixes(Observable observable)
    {
        string name = observable.Name;
        bool bySpace = name switch
        {
            _ when Support == Support.Links && !observable.ReadsWeights =>
                !name.StartsWith("overlap:", StringComparison.Ordinal),
            "wedges" or "stars4" => Allows == Allow.None && (!Starter.DegreesVary || Support == Support.Degrees),
            "entropy" or "fill" => !Starter.HasCounts,
            "loops" => !Allows.HasFlag(Allow.Loops),
            "multi-edges" => !Allows.HasFlag(Allow.MultiEdges),
            "transitivity" or "clustering" => Starter.Kind == GraphKind.Bipartite,
            _ => false,
        };
        return ToleranceOf(observable) == 0 || (!observable.IsUsersOwn && (bySpace || Any(traits =>
            traits.Fixes.Contains(name) || traits.Fixes.Contains(StatisticEntry.StemOf(name)))));
    }

    /// <summary>The tolerance within which the observable is kept; null if it is not.</summary>
    internal long? ToleranceOf(Observable observable) => Rules.Select(rule => rule.Traits.Keeps)
        .Where(kept => kept?.Count.Name == observable.Name && Equals(kept.Value.Count.Origin, observable.Origin))
        .Min(kept => kept?.Tolerance);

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

    /// <summary>This model with further constraints.</summary>
    /// <exception cref="KSwitchException">A constraint does not suit the graph, or the graph breaks it.</exception>
    public NullModel Keeping(params IEnumerable<Constraint> constraints)
    {
        Constraint[] added = [.. constraints.Distinct().Except(Constraints)];
        Rule[][] rules = [.. RulesOfEach, .. added.Select(constraint => constraint.Bind(Starter).ToArray())];
        return new(Starter, Labelling, [.. Constraints, .. added], rules);
    }
}
