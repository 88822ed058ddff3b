namespace KSwitch.Cli.Options;

/// <summary>The commands that ask something of one network.</summary>
internal enum Verb
{
    Test,
    Pairs,
    Nodes,
    Sample,
    Stats,
    Explore,
}

/// <summary>All that is asked of one network, whoever asks. Immutable: make variants with <c>with</c>.</summary>
/// <remarks>
/// Every name has been looked up, so a misspelling is refused before a large network is read. What needs the network's
/// labels is a function of the graph.
/// </remarks>
internal sealed record Request(Verb Verb, NetworkSource Network, ModelChoice Model, RunOptions Run)
{
    /// <summary>The observables of the whole network; none for the usual ones.</summary>
    public IReadOnlyList<Statistic> Observe { get; init; } = [];

    /// <summary>What is observed beside the usual ones, when none is named: a script's statistics.</summary>
    public IReadOnlyList<Statistic> BesideUsual { get; init; } = [];

    /// <summary>For <see cref="Verb.Pairs"/> and <see cref="Verb.Nodes"/>.</summary>
    public ItemChoice Items { get; init; } = new();
}

/// <summary>Where a network comes from.</summary>
/// <param name="Name">What results call it; null if it is a client's own graph.</param>
/// <param name="Options">How to read it.</param>
/// <param name="Read">Reads or builds it under those options.</param>
internal sealed record NetworkSource(string? Name, ReadOptions Options, Func<ReadOptions, Graph> Read);

/// <summary>A null model that has no network yet.</summary>
internal sealed record ModelChoice(IReadOnlyList<Constraint> Keep, Free Free, Labelling Labelling)
{
    /// <summary>The constraints that list pairs of nodes.</summary>
    public IReadOnlyList<Func<Graph, Constraint>> Listed { get; init; } = [];

    public NullModel Of(Graph graph) => Listed.Aggregate(
        NullModel.Of(graph, Labelling).Freeing(Free).Keeping(Keep), (model, listed) => model.Keeping(listed(graph)));
}

/// <summary>What to observe of each pair or node, and of which.</summary>
internal sealed record ItemChoice
{
    /// <summary>Null for the usual one.</summary>
    public LocalStatistic? Statistic { get; init; }

    public long MinDegree { get; init; }

    public bool ByFalseDiscoveries { get; init; }

    public Func<Graph, IReadOnlyList<int>>? Nodes { get; init; }

    public Func<Graph, PairScope, IReadOnlyList<Edge>>? Pairs { get; init; }

    public LocalOptions Of(Graph graph, PairScope scope) => new()
    {
        MinDegree = MinDegree,
        ByFalseDiscoveries = ByFalseDiscoveries,
        Nodes = Nodes?.Invoke(graph),
        Pairs = Pairs?.Invoke(graph, scope),
    };
}
