using KSwitch.Collectors;
using KSwitch.Jobs;
using KSwitch.Messages;
using KSwitch.Runs;

namespace KSwitch;

public sealed partial class NullModel
{
    /// <summary>Sets each statistic's value in the network beside its distribution over the model.</summary>
    /// <param name="statistics">What to test; by default a few that suit the kind of graph.</param>
    /// <param name="options">How to run the chains; by default kswitch decides.</param>
    /// <returns>The result. Check its <see cref="TestResult.Status"/>: an unsettled run returns what it has.</returns>
    /// <exception cref="KSwitchException">A statistic or an option does not suit the model.</exception>
    public TestResult Test(IEnumerable<Statistic>? statistics = null, RunOptions? options = null)
    {
        Statistic[] asked = [.. statistics ?? []];
        var collector = new TraceCollector(asked.Length > 0 ? asked : [.. Statistic.DefaultsFor(Starter)]);
        Complete(collector, options ?? new());
        return collector.Result!;
    }

    /// <summary>Sets each pair's or node's value in the network beside its distribution over the model.</summary>
    /// <param name="statistic">What to test.</param>
    /// <param name="choice">Which pairs or nodes; by default all.</param>
    /// <param name="options">How to run the chains; by default kswitch decides.</param>
    /// <returns>The result. Check its <see cref="LocalResult.Status"/>: an unsettled run returns what it has.</returns>
    /// <exception cref="KSwitchException">Something does not suit the model, or there are too many pairs.</exception>
    public LocalResult TestEach(LocalStatistic statistic, LocalOptions? choice = null, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(statistic);
        choice ??= new();
        choice = choice with { ByFalseDiscoveries = choice.ByFalseDiscoveries || options?.ByFalseDiscoveries == true };
        var collector = new SumCollector(new(this, statistic, choice));
        if (options is { ExactP: true })
        {
            throw new KSwitchException(
                $"{Setting.ExactP} needs traces, and pairs and nodes keep only sums. Leave it out.");
        }

        Complete(collector, options ?? new());
        return collector.Result!;
    }

    /// <summary>Draws graphs, uniformly and close to independently. The run starts on enumeration.</summary>
    /// <param name="count">How many graphs.</param>
    /// <param name="options">
    /// How to run the chains. If both burn-in and gap are given, nothing checks them. The time that the caller takes
    /// over a graph does not count against <see cref="RunOptions.MaxTime"/>.
    /// </param>
    /// <exception cref="KSwitchException">
    /// An option does not suit the model; or the chains did not settle, or were stopped, so that the graphs could be
    /// biased or too few.
    /// </exception>
    public IEnumerable<Graph> Sample(int count = 1, RunOptions? options = null)
    {
        if (options?.Checkpoint is not null)
        {
            throw new KSwitchException(
                $"Sample cannot know which graphs were stored. Use a checkpoint with Test, or with "
                + $"{Subcommand.Sample}.");
        }

        Graph? drawn = null;
        var collector = new SampleCollector(count, (_, graph) => drawn = graph);
        options = (options ?? new()) with { Samples = count };
        var pool = new Pool(options.ThreadLimit);
        foreach (Batch batch in Run.Steps(this, collector, options))
        {
            if (drawn is null)
                pool.Complete([batch]);
            else
                yield return drawn;
            drawn = null;
        }

        if (collector.Summary!.FellShort)
            throw new KSwitchException(collector.Summary.Conclusion[0]);
    }

    /// <summary>As <see cref="Sample"/>, but an unsettled run yields what it has, and the summary says so.</summary>
    internal SampleSummary SampleInto(int count, RunOptions options, Action<int, Graph> write)
    {
        // A limit that the user gave is by the wall clock. The default one is not for a slow reader to use up.
        var collector = new SampleCollector(count, write)
        {
            DeliversUnsettled = true,
            CountsCallersTime = options.MaxTime is not null,
        };
        Complete(collector, options with { Samples = count });
        return collector.Summary!;
    }

    private void Complete(Collector collector, RunOptions options) =>
        new Pool(options.ThreadLimit).Complete(Run.Steps(this, collector, options));
}
