using System.CommandLine;
using KSwitch.Cli.Terminals;

namespace KSwitch.Cli.Options;

/// <summary>How to run the chains.</summary>
internal sealed class WalkOptions(Verb verb) : OptionGroup("The run (lengths that are left out are chosen for you)")
{
    private readonly Option<string> samples = Text(
        "--samples",
        "N",
        verb == Verb.Sample ? "How many graphs to write. Default: 1." : "Samples over all chains, for each k.");

    private readonly Option<string> precision = Text(
        "--precision", "P", "How well to know a p-value near the level before calling it borderline. Default: A/5.");

    private readonly Option<string> alpha =
        Text("--alpha", "A", "The level: the chance that any finding is false. Default: 0.05.");

    private readonly Option<bool> byRate = Flag("--fdr", "Let the level be the share of the findings that are false.");

    private readonly Option<string> k = Text(
        "--k", "K|A..B", "The paper's walk at exactly this k, or its sweep. Default: our best exact walk.");

    private readonly Option<string> burnIn =
        Text("--burn-in", "N", "Trials of a chain before its first sample, such as 1e8.");

    private readonly Option<string> gap = Text("--gap", "N", "Trials of a chain between two samples.");
    private readonly Option<string> chains = Text("--chains", "N", "Independent chains. Default: 4.");
    private readonly Option<string> seed = Text("--seed", "N", "Repeats a run. Default: drawn, and printed.");
    private readonly Option<string> threads = Text("--threads", "N", "Chains at once. It never changes a result.");

    private readonly Option<string> maxTime = Text(
        "--max-time",
        "TIME",
        $"When to stop {(verb == Verb.Study ? "each run " : "")}with what there is: 30s, 10m, 2h. Default: 10m, or "
        + "never if all lengths are given.");

    private readonly Option<bool> exactP =
        Flag("--exact-p", "Also Besag and Clifford's p-value, valid even if the chains have not mixed.");

    private readonly Option<string> checkpoint =
        Text("--checkpoint", "DIR", "Save the run here as it goes. Repeat the command to resume.");

    private readonly Option<string> shard = Text(
        "--shard",
        "I/N|auto",
        $"Run the I-th (from 0) of N shares of the {(verb == Verb.Study ? "networks" : "chains")}. auto asks Slurm or "
        + "MPI.");

    public override IEnumerable<Option> Options =>
    [
        samples,
        .. verb != Verb.Sample ? [alpha, byRate] : Array.Empty<Option>(),
        .. verb is Verb.Test or Verb.Study ? [precision] : Array.Empty<Option>(),
        k, burnIn, gap, chains, seed, threads, maxTime,
        .. verb != Verb.Sample ? [exactP] : Array.Empty<Option>(),
        checkpoint, shard,
    ];

    public RunOptions Read(ParseResult parsed, Terminal terminal)
    {
        (int K, int? MaxK)? range = parsed.GetValue(k) is { } sizes ? Values.KRange(k.Name, sizes) : null;
        var options = new RunOptions
        {
            K = range?.K,
            MaxK = range?.MaxK,
            BurnIn = Count(burnIn, 0),
            Gap = Count(gap, 1),
            Samples = (int?)Count(samples, 1, int.MaxValue),
            Seed = parsed.GetValue(seed) is { } digits ? Values.Seed(seed.Name, digits) : null,
            Threads = (int?)Count(threads, 1, int.MaxValue),
            MaxTime = parsed.GetValue(maxTime) is { } time ? Values.Duration(maxTime.Name, time) : null,
            ByFalseDiscoveries = parsed.GetValue(byRate),
            GivenPrecision = Number(precision),
            ExactP = parsed.GetValue(exactP),
            Checkpoint = parsed.GetValue(checkpoint),
            Shard = parsed.GetValue(shard) is { } share ? Shards.Parse(share, terminal) : null,
        };
        return options with
        {
            Chains = (int?)Count(chains, 1, int.MaxValue) ?? options.Chains,
            Alpha = Number(alpha) ?? options.Alpha,
        };

        double? Number(Option<string> option) =>
            parsed.GetValue(option) is { } text ? Values.Number(option.Name, text) : null;

        long? Count(Option<string> option, long least, long most = long.MaxValue) =>
            parsed.GetValue(option) is { } text ? Values.Count(option.Name, text, least, most) : null;
    }
}
