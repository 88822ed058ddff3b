using KSwitch.Messages;

namespace KSwitch.Inference.Local;

/// <summary>The conclusion of a test of each pair or node.</summary>
/// <param name="result">With its status and findings.</param>
/// <param name="table">Its estimates.</param>
/// <param name="isFull">Whether every shard has drawn the samples that it set out to.</param>
internal sealed class LocalWording(LocalResult result, LocalTable table, bool isFull)
{
    private const int MostDescribed = 3;
    private const string Unsettled = "Unsettled: the chains agree on the network as a whole, but ";

    private readonly TestResult chains = result.Chains;

    public (Message[] Paragraphs, Message? NextStep) Verdict(string? missing)
    {
        Message[] said = [.. chains.Paragraphs.SkipLast(chains.FindingCount)];
        if (chains.Status != Status.Settled)
            return (said, chains.NextStep);
        Setback? setback = result.Status == Status.Settled ? null : Shortfall(missing);
        said[0] = setback is null ? said[0] + $" Each {result.Noun} that moved has mixed too."
            : Unsettled + setback.Told;
        return (said, setback?.Step);
    }

    public IEnumerable<Message> Findings()
    {
        if (chains.Status != Status.Settled || !isFull)
            yield break;
        var (undefined, unmoved, _, close, discoveries) = table.Counts;
        int high = result.Findings.Count(each => each.Finding == Finding.High);
        var (byRate, level) = (result.Criterion.ByFalseDiscoveries, result.Criterion.Level);
        yield return $"Of {Many(table.Count)}, {Quote.Of(result.Facts.Name)} is " + (result.Findings is []
            ? $"surprising in none, {FindingList.Level(result.Criterion)}."
            : $"surprisingly high in {Digits.Count(high)} and low in {Digits.Count(result.Findings.Count - high)}, "
                + (byRate ? $"{FindingList.Level(result.Criterion)}."
                    : $"with a chance of at most {result.Criterion.Percent} that any of these is false."));
        foreach (LocalEstimate each in result.Findings.Take(MostDescribed))
            yield return $"{Name(each)} is {(each.Finding == Finding.High ? "high" : "low")}: {Effect.Of(each)}.";
        if (close > 0)
            yield return $"Undecided, as too near {level} for these samples to tell: {Many(close)}.";
        if (!byRate && discoveries > result.Findings.Count + close)
            yield return $"{Digits.Count(discoveries)} have a q of {level} or less. To go by that, give {Setting.Fdr}.";
        if (unmoved > 0)
        {
            yield return $"Not tested, having the network's value in every sample: {Many(unmoved)}. Another value is "
                + "impossible, rare, or beyond the walk: "
                + $"{Names(each => !each.HasMoved && !double.IsNaN(each.P), unmoved)}.";
        }

        if (undefined > 0)
            yield return $"Not tested, being undefined in the network or in some sample: {Many(undefined)}.";
        foreach (Message remark in chains.Paragraphs.TakeLast(chains.FindingCount))
            yield return remark;
    }

    private Setback Shortfall(string? missing) =>
        missing is not null ? new($"they are not all there. {missing}", "Run what has not been run, and merge again.")
        : !isFull ? new(
            table.Samples > 0 ? $"the run was stopped after {Quote.Count(table.Samples, "sample")}."
                : "the run was stopped before its first sample.",
            $"Allow more time with {Setting.MaxTime}; with {Setting.Checkpoint.Taking("DIR")} a run goes on where it "
            + $"stopped.")
        : table.Counts.Slow > 0 ? new(
            $"{Many(table.Counts.Slow)} changed too slowly to be judged: "
            + $"{Names(each => each.IsSlow, table.Counts.Slow)}.",
            result.Stopped ? "Allow more time, or leave them out."
                : Message.Of($"Leave out {Setting.Samples}, or raise {Setting.Gap}."))
        : new(
            $"the samples are worth only {Digits.Count((long)table.Worth)} independent ones.",
            $"Raise {Setting.Samples}, or leave it out.");

    private string Many(int count) => Quote.Count(count, result.Noun);

    private string Name(LocalEstimate each) => Quote.Of(each.Name(result.Facts.IsOrdered));

    private string Names(Func<LocalEstimate, bool> holds, int count) =>
        string.Join(", ", result.Items.Where(holds).Take(MostDescribed).Select(Name))
            + (count > MostDescribed ? " and more" : "");
}
