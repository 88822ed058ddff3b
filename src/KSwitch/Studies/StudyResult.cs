using KSwitch.Messages;
using KSwitch.Studies;

namespace KSwitch;

/// <summary>Each network of a study under each of its null models. Immutable.</summary>
public sealed class StudyResult
{
    private readonly ILookup<int, StudyItem> ladders;

    internal StudyResult(StudyOutline outline, StudyItem[] items) =>
        (Outline, Items, ladders) = (outline, items, items.ToLookup(item => item.Place));

    /// <summary>The seed that repeats the whole study.</summary>
    public long Seed => Outline.Seed;

    /// <summary>Network by network, and within one, null by null. Check each one's error and status.</summary>
    public IReadOnlyList<StudyItem> Items { get; }

    /// <summary>How the runs ended and what they found, in plain words, a paragraph each.</summary>
    public IReadOnlyList<string> Conclusion => field ??= ApiNames.Of(Paragraphs);

    internal StudyOutline Outline { get; }

    /// <summary>The items of each network.</summary>
    internal IEnumerable<IEnumerable<StudyItem>> Ladders => ladders;

    /// <summary>Every observable that was asked of some network, in the order first met.</summary>
    internal IReadOnlyList<string> Names => field ??= [.. Items.SelectMany(EstimatesOf).Select(e => e.Name).Distinct()];

    internal IReadOnlyList<Message> Paragraphs => field ??= [.. StudyWording.Verdict(this), .. Findings];

    /// <summary>The last of the <see cref="Paragraphs"/>.</summary>
    internal IReadOnlyList<Message> Findings => field ??= [.. StudyWording.Findings(this)];

    /// <summary>Puts the shards of a study together. It does not need the networks.</summary>
    /// <param name="checkpoints">Each shard's <see cref="RunOptions.Checkpoint"/>. They may share one.</param>
    /// <param name="partial">Whether to go on without shards that never started. Their items have an error.</param>
    /// <exception cref="KSwitchException">A shard is missing, repeated, damaged or of another study.</exception>
    public static StudyResult Merge(IEnumerable<string> checkpoints, bool partial = false)
    {
        ArgumentNullException.ThrowIfNull(checkpoints);
        StudyIndex[] shards = StudyShards.Read([.. checkpoints], partial);
        StudyOutline outline = shards[0].Outline;
        var ended = shards.SelectMany(shard => shard.Items()).ToDictionary(item => item.Run);
        return new(
            outline,
            [.. outline.RunsOf((0, 1)).Select(run => ended.GetValueOrDefault(run) ?? StudyItem.Unrun(outline, run))]);
    }

    /// <summary>The rung at which an observable stops being surprising in an item's network.</summary>
    /// <returns>
    /// The first null model that keeps it or finds nothing, and after which none finds it high or low; or null.
    /// </returns>
    public string? ExplainedBy(StudyItem item, string observable)
    {
        ArgumentNullException.ThrowIfNull(item);
        return ladders[item.Place].Reverse()
            .TakeWhile(rung => Find(rung, observable) is not { Finding: Finding.High or Finding.Low })
            .LastOrDefault(rung => Find(rung, observable) is { Finding: Finding.None } or { IsKept: true })?.Null;
    }

    /// <inheritdoc/>
    public override string ToString() => string.Join(Environment.NewLine, Conclusion);

    /// <summary>In their own order: those that are findings in the most runs, then those of the highest z.</summary>
    internal string[] Strongest(IReadOnlyList<string> observables, int most) => [.. observables.Intersect((
        from name in observables
        let all = Items.Select(item => Find(item, name)).OfType<Estimate>().ToArray()
        orderby all.Count(each => each.Finding is Finding.High or Finding.Low) descending,
            StudyWording.Median(all.Select(each => Math.Abs(each.Z))) descending
        select name).Take(most))];

    /// <summary>Those that were asked for.</summary>
    internal static IEnumerable<Estimate> EstimatesOf(StudyItem item) =>
        item.Result?.Observables.Values.Where(each => !each.IsWatched) ?? [];

    internal static Estimate? Find(StudyItem item, string observable) =>
        item.Result?.Observables.GetValueOrDefault(observable) is { IsWatched: false } found ? found : null;
}
