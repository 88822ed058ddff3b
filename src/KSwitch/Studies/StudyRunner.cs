using System.Collections.Concurrent;
using System.Diagnostics;
using KSwitch.Collectors;
using KSwitch.Jobs;
using KSwitch.Messages;
using KSwitch.Runs;

namespace KSwitch.Studies;

/// <summary>Has one pool serve the runs of a study, a few at a time. Each is a plain test.</summary>
/// <param name="study">The study.</param>
/// <param name="asked">The statistics; none for the usual ones.</param>
/// <param name="options">The study's options.</param>
internal sealed class StudyRunner(Study study, IReadOnlyList<Statistic> asked, RunOptions options)
{
    /// <summary>A run of four chains and its reading take no more than this.</summary>
    private const long BytesPerEdge = 500;

    private static readonly TimeSpan BetweenSaves = TimeSpan.FromSeconds(1);

    private readonly Rung[] ladder = study.Ladder;
    private readonly SortedList<int, StudyItem> items = [];
    private readonly Tidings tidings = new(options.Warn);
    private readonly (int Index, int Count) shard = options.Shard ?? (0, 1);
    private StudyOutline outline = null!;
    private long trials, lastSave, lastReport;
    private int total;

    /// <summary>What is observed beside the usual ones, when none is named.</summary>
    public IReadOnlyList<Statistic> BesideUsual { get; init; } = [];

    /// <summary>Further statistics that are named, for a run by its number, its seed and its model.</summary>
    public Func<int, long, NullModel, IEnumerable<Statistic>>? Own { get; init; }

    /// <summary>What all the nulls have that their names do not tell, in words that are only compared.</summary>
    public string? Common { get; init; }

    /// <summary>Words what a run threw.</summary>
    public Func<Exception, Message> Describe { get; init; } = error => error.Message;

    /// <summary>Told of each run as it ends.</summary>
    public Action<StudyItem>? OnEnd { get; init; }

    public StudyResult Run()
    {
        OptionChecks.CheckAlone(options);
        outline = Outline();
        int[] runs = [.. outline.RunsOf(shard)];
        total = runs.Length;
        Save();

        // Part of each run is serial, so more are under way than their chains would fill the threads with.
        int threads = options.ThreadLimit;
        List<int> large = Serve(runs, Math.Min(threads, Math.Max(2, threads / 2)));
        Serve([.. large.Order()], mostAtOnce: 1);
        Save();
        tidings.Conclude();
        return new(outline, [.. runs.Select(run => items.GetValueOrDefault(run) ?? StudyItem.Unrun(outline, run))]);
    }

    private StudyOutline Outline()
    {
        string? stored = options.Checkpoint is { } folder ? StudyIndex.In(folder).FirstOrDefault() : null;
        long? known = stored is null ? null : StudyIndex.Read(stored).Outline.Seed;
        if (options.Seed is { } given && (known ?? given) != given)
        {
            throw new KSwitchException(
                $"The checkpoint in {options.Checkpoint} is of a study with {Setting.Seed.To(known!.Value)}. It was "
                + $"left as it is. Repeat that study's command, or use another folder.");
        }

        string question = FormattableString.Invariant(
            $"{string.Join(',', asked)} {options.Alpha} {options.ByFalseDiscoveries} {options.Identity} {Common}");
        return new(
            [.. study.Networks.Select(each => each.Name!)], [.. ladder.Select(rung => rung.Name)], question,
            options.Seed ?? known ?? Random.Shared.Next(), options.Command);
    }

    /// <summary>Returns the runs that are too large to share the memory, and so have not been run.</summary>
    private List<int> Serve(int[] runs, int mostAtOnce)
    {
        List<int> large = [];
        long mostEdges = mostAtOnce == 1 ? long.MaxValue : MemoryBudget.Available / mostAtOnce / BytesPerEdge;
        var turns = runs.GroupBy(outline.PlaceOf).SelectMany(ofOne =>
        {
            var readings = new Readings(study.Networks[ofOne.Key], options.Cancellation);
            return ofOne.Select(run => new Turn(run, readings));
        });
        new Pool(options.ThreadLimit).Serve(
            turns.TakeWhile(_ => !options.Cancellation.IsCancellationRequested)
                .Select(turn => (turn, Steps(turn, mostEdges, large))),
            mostAtOnce,
            (turn, failure) => End(turn, failure?.SourceException));
        return large;
    }

    private IEnumerable<Batch> Steps(Turn turn, long mostEdges, List<int> large)
    {
        Rung rung = ladder[turn.Run % ladder.Length];
        NetworkSource source = turn.Readings.Source;
        using var deadline = new Deadline(null, options.Cancellation);
        NullModel Prepare(CancellationToken _) => source.Narrow(rung.Model(turn.Read = turn.Readings.For(rung)));
        var reading = new Attempt<NullModel>(deadline, Prepare) { Meanwhile = Report };
        yield return reading;
        if (reading.Result is not { } model)
            yield break;
        if (model.Starter.EdgeCount > mostEdges)
        {
            large.Add(turn.Run);
            yield break;
        }

        turn.Collector = new(StatisticsOf(turn.Run, rung, model));
        RunOptions own = options with
        {
            Seed = outline.SeedOf(turn.Run),
            Shard = null,
            Checkpoint = options.Checkpoint is { } folder ? Path.Combine(folder, outline.FolderOf(turn.Run)) : null,
            Source = source.Name,
            Warn = turn.Cautions.Add,
            Progress = progress =>
            {
                (trials, turn.Trials) = (trials + Math.Max(0, progress.Trials - turn.Trials), progress.Trials);
                Report();
            },
        };
        foreach (Batch batch in Runs.Run.Steps(model, turn.Collector, own))
            yield return batch;
    }

    /// <summary>If only some of the nulls see the cells' numbers, each gets the statistics that suit it.</summary>
    private Statistic[] StatisticsOf(int run, Rung rung, NullModel model)
    {
        Statistic[] named = [.. asked, .. Own?.Invoke(run, outline.SeedOf(run), model) ?? []];
        bool isMixed = model.Starter.Weighting is null && ladder.Any(other => other.Cells != rung.Cells
            && (other.Cells == Cells.Counts || study.Networks[outline.PlaceOf(run)].Options.WeightColumn is not null));
        return named is [] ? [.. Statistic.DefaultsFor(model.Starter), .. BesideUsual]
            : isMixed && Array.FindAll(named, each => !each.NeedsWeights) is [_, ..] suited ? suited
            : named;
    }

    private void End(Turn turn, Exception? thrown)
    {
        TestResult? result = turn.Collector?.Result;
        if (result is null && (thrown is null || options.Cancellation.IsCancellationRequested))
            return;
        var item = new StudyItem(outline, turn.Run)
        {
            Result = result,
            Failure = result is not null ? null : (thrown as KSwitchException)?.Advice ?? Describe(thrown!),
            Cautions = [.. turn.Read?.Provenance.Warnings ?? [], .. turn.Cautions],
        };
        items.Add(turn.Run, item);
        string label = turn.Readings.Source.Label ?? item.Network;
        foreach (Message warning in turn.Read?.Provenance.Warnings ?? [])
            tidings.Tell(item.Place, label, warning, isReaders: true);
        turn.Cautions.ForEach(caution => tidings.Tell(item.Place, item.Title, caution, isReaders: false));
        if (item.Failure is { } failure)
            tidings.Tell(item.Place, turn.Read is null ? label : item.Title, failure, isReaders: turn.Read is null);
        OnEnd?.Invoke(item);
        Report();
        if (Stopwatch.GetElapsedTime(lastSave) >= BetweenSaves)
            Save();
    }

    private void Report()
    {
        if (Stopwatch.GetElapsedTime(lastReport) < Pool.Tick / 2)
            return;
        lastReport = Stopwatch.GetTimestamp();
        options.Progress?.Invoke(new(
            $"{Digits.Count(items.Count)} of {Quote.Count(total, "run")}", (double)items.Count / total, trials,
            outline.Seed));
    }

    private void Save()
    {
        lastSave = Stopwatch.GetTimestamp();
        var ended = items.Values.Select(item => (item.Run, item.Failure, item.Cautions));
        if (options.Checkpoint is { } folder)
            new StudyIndex(folder, outline, shard, [.. ended]).Save();
    }

    /// <summary>A network, read once in each way that the ladder needs.</summary>
    private sealed class Readings(NetworkSource source, CancellationToken cancellation)
    {
        private readonly ConcurrentDictionary<ReadOptions, Lazy<Graph>> graphs = [];

        public NetworkSource Source => source;

        public Graph For(Rung rung) => graphs.GetOrAdd(
            rung.Reading(source.Options),
            asked => new(() => source.Read(asked with { Cancellation = cancellation }))).Value;
    }

    /// <summary>A run that is under way.</summary>
    private sealed class Turn(int run, Readings readings)
    {
        public int Run => run;

        public Readings Readings => readings;

        public Graph? Read { get; set; }

        public TraceCollector? Collector { get; set; }

        public List<Message> Cautions { get; } = [];

        public long Trials { get; set; }
    }
}
