using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch;

/// <summary>Each observable beside its null distribution, and how far that can be trusted. Immutable.</summary>
public sealed partial class TestResult
{
    internal TestResult(RunHeader header) => Header = header;

    /// <summary>Whether the result can be trusted. Read this first.</summary>
    public Status Status { get; internal init; }

    /// <summary>Whether the time limit or a cancellation ended the run.</summary>
    public bool Stopped { get; internal init; }

    /// <summary>What is known about the walk's reach.</summary>
    public Coverage Coverage { get; internal init; }

    /// <summary>The smallest k from which a sweep's results agree; null without a sweep, or if there is none.</summary>
    public int? Threshold { get; internal init; }

    /// <summary>The seed that repeats this run.</summary>
    public long Seed => Header.Seed;

    /// <summary>The estimates by name, in the order asked for; after a sweep, pooled from the threshold up.</summary>
    public IReadOnlyDictionary<string, Estimate> Observables { get; internal init; } =
        new Dictionary<string, Estimate>();

    /// <summary>
    /// The small-world index, if <c>transitivity</c> and <c>mean-distance</c> were observed; else null.
    /// </summary>
    public SmallWorld? SmallWorld { get; internal init; }

    /// <summary>The walks that were run, by rising k.</summary>
    public IReadOnlyList<WalkResult> Walks { get; internal init; } = [];

    /// <summary>The verdict and the findings in plain words, a paragraph each.</summary>
    public IReadOnlyList<string> Conclusion => field ??= ApiNames.Of(Paragraphs);

    /// <summary>The <see cref="Conclusion"/>, for a front end to word.</summary>
    internal IReadOnlyList<Message> Paragraphs { get; init; } = [];

    /// <inheritdoc cref="Inference.Explanation.NextStep"/>
    internal Message? NextStep { get; init; }

    internal RunHeader Header { get; }

    internal Criterion Criterion { get; init; } = Criterion.Usual;

    /// <summary>
    /// The number of paragraphs at the end of <see cref="Conclusion"/> that are the list of findings.
    /// </summary>
    internal int FindingCount { get; init; }

    /// <summary>The default walk, if it was run beside the paper's to see whether that misses any graphs.</summary>
    internal WalkResult? Check { get; init; }

    /// <inheritdoc cref="RunState.Retired"/>
    internal IReadOnlyList<WalkResult> Retired { get; init; } = [];

    /// <summary>Whether the run was stopped, or kswitch chose the lengths and could not settle: exit code 3.</summary>
    internal bool FellShort { get; init; }

    /// <inheritdoc/>
    public override string ToString() => string.Join(Environment.NewLine, Conclusion);
}
