using KSwitch.Constraints;
using KSwitch.Inference;
using KSwitch.Messages;
using KSwitch.Statistics;
using KSwitch.Statistics.Weighted;
using KSwitch.Switching;
using KSwitch.Traces;
using KSwitch.Walks;
using KSwitch.Walks.Weights;

namespace KSwitch.Runs;

/// <summary>Checks the options of a run, and decides which walks it takes and what it observes.</summary>
internal sealed class RunPlan
{
    private const int MostChains = 4096, MostWalks = 64;
    private const double MostTrials = 1L << 61;

    private readonly int askedCount;

    /// <param name="model">The model.</param>
    /// <param name="statistics">What a test is asked about; null if the run draws graphs instead.</param>
    /// <param name="options">The options, with the number of graphs as their samples.</param>
    /// <param name="question">What the graphs are drawn for, if each pair or node is tested.</param>
    public RunPlan(NullModel model, Statistic[]? statistics, RunOptions options, LocalQuestion? question = null)
    {
        Question = question;
        Model = model;
        Options = options;
        DrawsGraphs = statistics is null;
        Validate();
        Walks = ChooseWalks();
        askedCount = Statistic.Bind(statistics ?? [], model.Starter).Length;
        Observables = DrawsGraphs && IsFixed ? [] : Statistic.Bind([.. statistics ?? [], .. Watched()], model.Starter);
    }

    public NullModel Model { get; }

    public RunOptions Options { get; }

    public bool DrawsGraphs { get; }

    public LocalQuestion? Question { get; }

    /// <summary>Running sums cannot be judged as traces can, so their chains are always checked beforehand.</summary>
    public bool IsFixed => Options.GivesAllLengths && Question is null;

    /// <summary>The paper's by rising k, then the default walk if it is run.</summary>
    public Walk[] Walks { get; }

    public Observable[] Observables { get; }

    public bool RunsExactTest => Options.ExactP && !DrawsGraphs && Shard.Index == 0;

    /// <summary>Whether it runs Besag and Clifford's test unasked, should the chains not settle.</summary>
    public bool MayFallBack => !Options.ExactP && !DrawsGraphs && Shard.Index == 0 && !IsFixed;

    /// <summary>
    /// The numbers of the chains that this shard runs. Shards of <c>sample</c> are never merged, so if kswitch chooses
    /// the lengths, each also runs the first four chains, which start on every side, to judge its own by.
    /// </summary>
    public int[] Chains =>
        [.. Enumerable.Range(0, Options.Chains).Where(chain => Owns(chain) || (DrawsGraphs && !IsFixed && chain < 4))];

    public (int Index, int Count) Shard => Options.Shard ?? (0, 1);

    public bool Owns(int chain) => chain % Shard.Count == Shard.Index;

    /// <summary>The columns, without the network's values.</summary>
    public Column[] Unmeasured() =>
        [.. Observables.Select((each, index) => new Column(each.Name, double.NaN, null, index >= askedCount))];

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
        List<Ensemble> ensembles = [.. Walks.Select(walk => Assemble(walk, seed, WalkFacts.Of(walk).Role, Chains))];
        RunHeader header = new(
            starter.Summary, [.. Model.Constraints.Select(constraint => constraint.Name)],
            Model.Allows, Model.Labelling, seed, RunHeader.CurrentVersion, Options.Source, Options.Command);
        RunRequest request = new(
            Fingerprint: 0, DrawsGraphs, Options.K, Options.MaxK,
            Options.BurnIn, Options.Gap, IsFixed, Options.Chains, Options.ExactP, Shard.Index, Shard.Count);
        return new(header, request, columns, ensembles);
    }

    /// <summary>The two halves of Besag and Clifford's chain, with their orders.</summary>
    public Ensemble StartExactTest(long seed, ExactTestSize size)
    {
        Ensemble test = Assemble(ExactWalk, seed, -1, [0, 1]);
        BesagClifford.Begin(test, size.Draws, size.Gap, Rng.For(seed, -1, -1));
        return test;
    }

    /// <summary>The walk for drawing graphs and for Besag and Clifford's test: the widest asked for.</summary>
    public Walk ExactWalk => Options.K is null ? Walks[^1] : Walks.Last(walk => walk.IsPapers);

    /// <summary>Today's walk in that role. A stored run may have a k that a new one would not.</summary>
    public Walk WalkFor(WalkFacts stored) =>
        Array.Find(Walks, walk => WalkFacts.Of(walk).Role == stored.Role) ?? WalkPlanner.OfPaper(Model, stored.K);

    private Ensemble Assemble(Walk walk, long seed, int stream, int[] chains)
    {
        Chain Start(int index) => new(index, Model.Starter.Snapshot.Copy(), Potential.Untuned(Model))
        {
            Position = new() { Rng = Rng.For(seed, stream, index) },
        };
        return new(WalkFacts.Of(walk), [.. chains.Select(Start)]) { TargetEss = Convergence.LeastEss };
    }

    private Walk[] ChooseWalks()
    {
        IEnumerable<Walk> Papers(int from, int to) =>
            Enumerable.Range(from, Math.Min(to, Model.Starter.EdgeCount) - from + 1)
                .Select(k => WalkPlanner.OfPaper(Model, k));
        if (Options.K is not { } least)
        {
            Walk best = WalkPlanner.Default(Model);
            bool maySweep = !Model.IsLoaded || !LoadedPlanner.KeepsLinks(Model);
            return best.IsProven || IsFixed || !maySweep ? [best] : [.. Papers(2, WalkPlanner.LargestDefaultK), best];
        }

        Walk[] papers = [.. Papers(least, Options.MaxK ?? least)];
        return !IsFixed ? [.. papers, WalkPlanner.Default(Model)] : DrawsGraphs ? papers[^1..] : papers;
    }

    /// <summary>What is observed only to judge convergence.</summary>
    private IEnumerable<Statistic> Watched()
    {
        if (DrawsGraphs && (Model.Rules.Count > 0 || Model.Starter.DegreesVary))
        {
            foreach (Statistic statistic in Statistic.DefaultsFor(Model.Starter))
                yield return statistic;
        }

        // Where in its window a kept count lies is part of the answer.
        foreach (var kept in Model.Rules.Select(rule => rule.Traits.Keeps).Where(kept => kept?.Tolerance > 0))
            yield return new(kept!.Value.Count.Name, _ => [kept.Value.Count]);
        if (Model.Windows is { } windows)
            yield return new("lean", starter => StarterWeights.BindLean(starter, windows.BoundsOut, windows.BoundsIn));
        if ((DrawsGraphs && !Model.Starter.DegreesVary) || Walks[^1].Relabels)
            yield return Statistic.Assortativity;
        yield return Statistic.Overlap;
        yield return new("watches", _ => Model.Rules.SelectMany(rule => rule.Traits.Watches));
        if (Model.Starter.Weighting is not null)
            yield return Statistic.Parse(StarterWeights.Overlap);
    }

    private void Validate()
    {
        static void Require(bool holds, Message message)
        {
            if (!holds)
                throw new KSwitchException(message);
        }

        RunOptions o = Options;
        int edges = Model.Starter.EdgeCount;
        Require(
            Model.Support != Support.Links || Model.Starter.Weighting is not null || Model.IsLoaded,
            $"With the links kept, only weights can move, and none were named. Give {Setting.Weights} or "
            + $"{Setting.Counts}.");
        Require(
            !o.ExactP || Question is null,
                $"{Setting.ExactP} needs traces, and pairs and nodes keep only sums. Leave it out.");
        Require(o.K is null or >= 2, $"k={o.K} switches nothing. Use {Setting.K.To(2)} or more.");
        Require(
            !(o.K > edges),
            $"k={o.K} is more than the network's {edges} edges. Use a smaller {Setting.K}, or leave it out.");
        Require(
            o.MaxK is null || o.MaxK >= o.K,
            $"A sweep needs a first k, and a last k that is no smaller, as in {Setting.K.To("2..6")}.");
        Require(
            !(Math.Min(o.MaxK ?? 0, edges) - o.K >= MostWalks),
            $"A sweep is limited to {MostWalks} values of k. Try {Setting.K.To("2..6")}.");
        Require(o.BurnIn is null or >= 0, "The burn-in cannot be negative. Give 0 or more trials.");
        Require(o.Gap is null or >= 1, "The gap must be at least 1 trial.");
        Require(o.Samples is null or >= 1, "The number of samples must be at least 1.");
        Require(
            o.Chains is >= 1 and <= MostChains,
            $"The number of chains must be from 1 to the limit of {MostChains}.");
        Require(o.Threads is null or >= 1, "The number of threads must be at least 1.");
        Require(!(o.MaxTime <= TimeSpan.Zero), $"The time limit must be above 0, as in {Setting.MaxTime.To("10m")}.");
        Require(
            ((o.BurnIn ?? 0.0) * o.Chains) + ((o.Gap ?? 0.0) * Math.Max(o.Samples ?? 1e6, 1e3)) <= MostTrials,
            $"These lengths add up to more than the limit of {MostTrials:0e0} trials. Shorten them.");

        var (index, count) = Shard;
        Require(
            index >= 0 && index < count,
            $"There is no shard {index} of {count}. Shards are numbered from 0 to N-1.");
        Require(
            count <= o.Chains,
            $"{count} shards need at least {count} chains, and there are {o.Chains}. Add {Setting.Chains.To(count)}.");
        Require(count == 1 || o.Seed is not null,
            $"All shards must have one seed. Add {Setting.Seed.Taking("N")} to each.");
        Require(
            count == 1 || DrawsGraphs || o.Checkpoint is not null,
            $"A shard needs a folder for {Subcommand.Merge} to read. Add {Setting.Checkpoint.Taking("DIR")}.");
    }
}
