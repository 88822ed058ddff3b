using KSwitch.Constraints;
using KSwitch.Inference;
using KSwitch.Messages;
using KSwitch.Spaces;
using KSwitch.Statistics;
using KSwitch.Statistics.Weighted;
using KSwitch.Switching;
using KSwitch.Traces;
using KSwitch.Walks;

namespace KSwitch.Runs;

/// <summary>Decides a run's space and kernels, and what it observes.</summary>
internal sealed class RunPlan
{
    private readonly int askedCount;

    /// <param name="model">The model.</param>
    /// <param name="collector">What is kept of the draws.</param>
    /// <param name="options">The options. If graphs are handed over, the samples are their number.</param>
    public RunPlan(NullModel model, Collector collector, RunOptions options)
    {
        (Model, Collector, Options) = (model, collector, options);
        OptionChecks.Check(options, model.Starter, collector);
        Space = SpaceCatalog.Of(model);
        Kernels = ChooseKernels();
        Observable[] asked = Statistic.Bind(collector.Asked, model.Starter);
        if (model.Starter.Decks is not null && asked is [_, ..] && asked.All(model.LeavesInvariant))
        {
            throw new KSwitchException(
                $"{Setting.Shuffle} keeps the network, and so {Quote.List(asked.Select(each => each.Name))} too. "
                + $"Observe what reads the nodes' attributes or distances, such as "
                + $"{Setting.Observe.To("assortativity:ATTR")}.");
        }

        askedCount = asked.Length;
        Observables =
            DrawsGraphs && HasGivenLengths ? [] : Statistic.Bind([.. collector.Asked, .. Watched()], model.Starter);
    }

    public NullModel Model { get; }

    public Space Space { get; }

    /// <summary>The paper's by rising k, then the default kernel if it is run.</summary>
    public Kernel[] Kernels { get; }

    public Collector Collector { get; }

    public RunOptions Options { get; }

    public Observable[] Observables { get; }

    public bool DrawsGraphs => Collector.DrawsGraphs;

    /// <summary>Whether the user chose every length, and the chains run just those.</summary>
    public bool HasGivenLengths => Options.GivesAllLengths && Collector.TakesGivenLengths;

    /// <inheritdoc cref="Offer.IsIndependent"/>
    public bool IsIndependent => Kernels[^1].IsIndependent;

    /// <summary>The kernel with the widest reach among those that were asked for.</summary>
    public Kernel WidestAsked => Options.K is null ? Kernels[^1] : Kernels.Last(kernel => kernel.IsPapers);

    /// <summary>
    /// The numbers of the chains that this shard runs. Shards that draw graphs are never judged together, so if kswitch
    /// chooses the lengths, each also runs the first four chains, which start on every side, to judge its own by.
    /// </summary>
    public int[] Chains => [.. Enumerable.Range(0, Options.Chains)
        .Where(chain => Owns(chain) || (DrawsGraphs && !HasGivenLengths && chain < 4))];

    /// <summary>Over all its kernels.</summary>
    public int ChainCount => Kernels.Length * Chains.Length;

    public (int Index, int Count) Shard => Options.Shard ?? (0, 1);

    public bool Owns(int chain) => chain % Shard.Count == Shard.Index;

    /// <summary>The columns, without the network's values.</summary>
    public Column[] Unmeasured() =>
        [.. Observables.Select((each, index) => new Column(each.Name, double.NaN, null, index >= askedCount))];

    /// <summary>Goes back to the definitions that a stored run's draws were measured by.</summary>
    public void KeepDefinitions(Column[] stored)
    {
        foreach (var (index, observable) in Observables.Index())
        {
            string name = observable.Name;
            if (observable.Former is not { } former || !stored.Any(each => each.Name == name && !each.IsRevised))
                continue;
            Message caution = $"An earlier release began this run, and '{name}' keeps the definition that it had "
                + $"there. For today's, give {Setting.Checkpoint} another folder.";
            Observables[index] = former with { Cautions = () => [caution] };
        }
    }

    /// <summary>What fills these columns: today's observables, then any that only an earlier release watched.</summary>
    public Observable[] ObservablesOf(Column[] columns) =>
    [
        .. Observables,
        .. Statistic.Bind(columns[Observables.Length..].Select(column => Statistic.Parse(column.Name)), Model.Starter),
    ];

    /// <summary>A new run, with every chain at the starter and without orders.</summary>
    public RunState Start(long seed, Column[] columns)
    {
        Graph starter = Model.Starter;
        List<Ensemble> ensembles = [.. Kernels.Select(kernel => Assemble(kernel, seed, RoleOf(kernel), Chains))];
        RunHeader header = new(
            starter.Summary, [.. Model.Constraints.Select(constraint => constraint.Name)],
            Model.Allows, Model.Labelling, seed, RunHeader.CurrentVersion, Options.Source, Options.Command);
        RunRequest request = new(
            Fingerprint: 0, DrawsGraphs, Options.K, Options.MaxK,
            Options.BurnIn, Options.Gap, HasGivenLengths, Options.Chains, Options.ExactP, Shard.Index, Shard.Count)
        {
            Criterion = new(Options.Alpha, Options.ByFalseDiscoveries && !DrawsGraphs),
        };
        return new(header, request, columns, ensembles);
    }

    /// <summary>Today's kernel in that role. A stored run may have a k that a new one would not.</summary>
    public Kernel KernelFor(WalkFacts stored) =>
        Array.Find(Kernels, kernel => RoleOf(kernel) == stored.Role) ?? MoveCatalog.OfPaper(Space, stored.K);

    /// <summary>Chains at the starter, whose generators are those of one stream.</summary>
    public Ensemble Assemble(Kernel kernel, long seed, int stream, int[] chains)
    {
        Chain Start(int index) =>
            new(index, Model.Starter.Snapshot.Copy()) { Position = new() { Rng = Rng.For(seed, stream, index) } };
        return new(WalkFacts.Of(kernel), [.. chains.Select(Start)]) { TargetEss = Convergence.LeastEss };
    }

    private static int RoleOf(Kernel kernel) => kernel.IsPapers ? kernel.K : 0;

    private Kernel[] ChooseKernels()
    {
        IEnumerable<Kernel> Papers(int from, int to) =>
            Enumerable.Range(from, Math.Min(to, Model.Starter.EdgeCount) - from + 1)
                .Select(k => MoveCatalog.OfPaper(Space, k));
        if (Options.K is not { } least)
        {
            Kernel best = MoveCatalog.Default(Space);
            bool sweeps = !best.IsProven && !HasGivenLengths && Space.WhyNoSwitches is null;
            return sweeps ? [.. Papers(2, Kernel.LargestDefaultK), best] : [best];
        }

        Kernel[] papers = [.. Papers(least, Options.MaxK ?? least)];
        return !HasGivenLengths ? [.. papers, MoveCatalog.Default(Space)] : DrawsGraphs ? papers[^1..] : papers;
    }

    /// <summary>What is observed only to judge convergence.</summary>
    private IEnumerable<Statistic> Watched() =>
    [
        .. DrawsGraphs ? Space.Witnesses : [],

        // Where within its tolerance a kept count or strength lies is part of the answer.
        .. Model.All<KeepsCount>().Where(kept => kept.Tolerance > 0)
            .Select(kept => new Statistic(kept.Count.Name, _ => [kept.Count])),
        new("lean", starter =>
            Model.Strengths is { } kept ? StarterWeights.BindLean(starter, kept.BoundsOut, kept.BoundsIn) : []),
        .. Kernels[^1].Shuffles.SelectMany(shuffle => shuffle.Watches),
        Statistic.Overlap,
        new("watches", _ => Model.All<Watches>().Select(watches => watches.Observable)),
        .. Model.Starter.Weighting is null ? [] : new[] { Statistic.Parse(StarterWeights.Overlap) },
    ];
}
