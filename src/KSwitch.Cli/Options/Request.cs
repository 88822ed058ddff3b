using KSwitch.Formats.Tables;
using KSwitch.Studies;

namespace KSwitch.Cli.Options;

/// <summary>The commands that ask something of a network.</summary>
internal enum Verb
{
    Test,
    Study,
    Pairs,
    Nodes,
    Sets,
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

    /// <summary>What is observed of each set, if sets were given. A study has it among its observables.</summary>
    public Func<Graph, LocalStatistic[]>? OfSets { get; init; }
}

/// <summary>A request that is put to each network of a study, under each of its nulls.</summary>
/// <param name="Study">The networks and the nulls.</param>
/// <param name="Each">What to observe, and how to run.</param>
/// <param name="Covariates">A table to join to the rows, if there is one.</param>
internal sealed record StudyRequest(Study Study, Request Each, Covariates? Covariates);

/// <summary>What to observe of each pair or node, and of which.</summary>
internal sealed record ItemChoice
{
    /// <summary>Null for the usual one.</summary>
    public LocalStatistic? Statistic { get; init; }

    public long MinDegree { get; init; }

    public Func<Graph, IReadOnlyList<int>>? Nodes { get; init; }

    public Func<Graph, PairScope, IReadOnlyList<Edge>>? Pairs { get; init; }

    public LocalOptions Of(Graph graph, PairScope scope) => new()
    {
        MinDegree = MinDegree,
        Nodes = Nodes?.Invoke(graph),
        Pairs = Pairs?.Invoke(graph, scope),
    };
}
