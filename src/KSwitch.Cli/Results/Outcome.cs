using KSwitch.Messages;

namespace KSwitch.Cli.Results;

/// <summary>How a test of a network, or of each of its parts, came out.</summary>
/// <param name="Status">Of the whole test.</param>
/// <param name="Chains">The stage that judged the chains.</param>
/// <param name="HasNull">Whether there are random graphs to set the network against.</param>
/// <param name="IsStopped">Whether it was cut short.</param>
/// <param name="Verdict">How far it can be trusted, and the remarks.</param>
/// <param name="Findings">In plain words.</param>
/// <param name="NextStep">What to do if it cannot be trusted.</param>
internal sealed record Outcome(
    Status Status, TestResult Chains, bool HasNull, bool IsStopped, Message[] Verdict, Message[] Findings,
    Message? NextStep)
{
    /// <summary>Such as "settled (coverage plateau, threshold k=3; seed 1)".</summary>
    /// <remarks>A walk that could reach every graph has shown nothing until it has settled.</remarks>
    public string Standing
    {
        get
        {
            string?[] facts =
            [
                Status == Status.Settled ? $"coverage {Wording.Lower(Chains.Coverage)}" : null,
                Status == Status.Settled && Chains.Threshold is { } k ? $"threshold k={k}" : null,
                IsStopped ? "stopped early" : null,
            ];
            string known = string.Join(", ", facts.OfType<string>());
            return $"{Wording.Lower(Status)} ({known}{(known == "" ? "" : "; ")}seed {Chains.Seed})";
        }
    }

    public static Outcome Of(TestResult result) => new(
        result.Status, result, result.HasNull(), result.Stopped, [.. result.Paragraphs.SkipLast(result.FindingCount)],
        [.. result.Paragraphs.TakeLast(result.FindingCount)], result.NextStep);

    public static Outcome Of(LocalResult result) => new(
        result.Status, result.Chains, result.HasNull(), result.Stopped,
        [.. result.Paragraphs.SkipLast(result.FindingCount)], [.. result.Paragraphs.TakeLast(result.FindingCount)],
        result.NextStep);
}
