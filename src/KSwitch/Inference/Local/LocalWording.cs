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

    public IEnumerable<Message> Verdict(string? missing)
    {
        Message[] said = [.. chains.Paragraphs.SkipLast(chains.FindingCount)];
        said[0] = chains.Status != Status.Settled ? said[0]
            : result.Status == Status.Settled ? said[0] + $" Each {result.Noun} that moved has mixed too."
            : missing is not null ? $"{Unsettled}they are not all there. {missing} Run what has not been run, and "
                + "merge again."
            : !isFull ? $"{Unsettled}the run was stopped after {Quote.Count(table.Samples, "sample")}. Allow more time "
                + $"with {Setting.MaxTime}; with {Setting.Checkpoint.Taking("DIR")} a run goes on where it stopped."
            : table.Counts.Slow > 0 ? $"{Unsettled}{Many(table.Counts.Slow)} changed too slowly to be judged: "
                + $"{Names(each => each.IsSlow, table.Counts.Slow)}. "
                + (result.Stopped ? "Allow more time, or leave them out."
                    : Message.Of($"Leave out {Setting.Samples}, or raise {Setting.Gap}."))
            : Message.Of($"{Unsettled}the samples are worth only {Digits.Count((long)table.Worth)} independent ones. "
                + $"Raise {Setting.Samples}, or leave it out.");
        return said;
    }

    public IEnumerable<Message> Findings()
    {
        if (chains.Status != Status.Settled || !isFull)
            yield break;
        var (undefined, unmoved, _, close, discoveries) = table.Counts;
        int high = result.Findings.Count(each => each.Finding == Finding.High);
        var (byRate, level, share) =
            (result.Criterion.ByFalseDiscoveries, result.Criterion.Level, result.Criterion.Percent);
        yield return $"Of {Many(table.Count)}, {result.Facts.Name} is surprisingly high in "
            + $"{Digits.Count(high)} and low in {Digits.Count(result.Findings.Count - high)}, "
            + (byRate ? $"at a false discovery rate of {share}."
                : $"with a {share} chance that any of these is false.");
        foreach (LocalEstimate each in result.Findings.Take(MostDescribed))
        {
            yield return $"{Name(each)} is {(each.Finding == Finding.High ? "high" : "low")}: "
                + $"{Digits.Value(each.Observed)}, where the null gives {Spread(each)}.";
        }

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

    private static string Spread(LocalEstimate each) => each.Sd == 0
        ? $"always {Digits.Value(each.Mean)}"
        : $"{Digits.Beside(each.Mean, each.Sd, 2)} ± {Digits.Beside(each.Sd, each.Sd, 2)}";

    private string Many(int count) => Quote.Count(count, result.Noun);

    private string Name(LocalEstimate each) => Quote.Of(each.Name(result.Facts.IsOrdered));

    private string Names(Func<LocalEstimate, bool> holds, int count) =>
        string.Join(", ", result.Items.Where(holds).Take(MostDescribed).Select(Name))
            + (count > MostDescribed ? " and more" : "");
}
