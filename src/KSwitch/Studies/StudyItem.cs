using KSwitch.Messages;
using KSwitch.Studies;

namespace KSwitch;

/// <summary>One network of a study under one null model. Immutable.</summary>
public sealed class StudyItem
{
    internal StudyItem(StudyOutline outline, int run) =>
        (Run, Place, Network, Null, Seed) =
            (run, outline.PlaceOf(run), outline.NetworkOf(run), outline.NullOf(run), outline.SeedOf(run));

    /// <summary>The network's path or name, as it was given.</summary>
    public string Network { get; }

    /// <summary>The null model's name.</summary>
    public string Null { get; }

    /// <summary>The seed with which <see cref="NullModel.Test"/> repeats it.</summary>
    public long Seed { get; }

    /// <summary>The test; null if there is an <see cref="Error"/>.</summary>
    public TestResult? Result { get; internal init; }

    /// <summary>Why there is no result; null if there is one.</summary>
    public string? Error => Failure?.In(ApiNames.Vocabulary);

    /// <summary>What the reader dropped or assumed, and where a measure may not fit.</summary>
    public IReadOnlyList<string> Warnings => field ??= ApiNames.Of(Cautions);

    /// <summary>Its number among all the study's runs.</summary>
    internal int Run { get; }

    /// <summary>That of its network.</summary>
    internal int Place { get; }

    internal Message? Failure { get; init; }

    internal IReadOnlyList<Message> Cautions { get; init; } = [];

    /// <summary>Whether it has no result only because the study was stopped first.</summary>
    internal bool IsUnrun { get; init; }

    internal bool IsTrusted => Result is { Status: Status.Settled or Status.Unique };

    /// <summary>Such as "web.csv under r0".</summary>
    internal string Title => Null == Rung.Default ? Network : $"{Network} under {Null}";

    internal static StudyItem Unrun(StudyOutline outline, int run) => new(outline, run)
    {
        Failure = "The study was stopped before this run had a result. Run it again.",
        IsUnrun = true,
    };
}
