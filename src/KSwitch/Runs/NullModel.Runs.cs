using KSwitch.Inference;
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
        Statistic[] observed = asked.Length > 0 ? asked : [.. Statistic.DefaultsFor(Starter)];
        using var run = new Run(this, observed, options ?? new());
        run.Converge();
        TestResult result = run.Judge(verdict => verdict.ToResult());
        options?.Ended?.Invoke(run.State);
        return result;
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
        var question = new LocalQuestion(Starter, statistic, choice ?? new());
        using var run = new Run(this, null, options ?? new(), question);
        run.Converge();

        // The chains are judged first, as a stop while sampling says nothing against them.
        var (verdict, chains) = run.Judge(judged => Tuple.Create(judged, judged.ToResult()));
        new Surveyor(run, question.Measure).Draw(verdict);
        run.Save();
        return new(chains, [run.State.Survey!]);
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

        using var run = new Run(this, null, (options ?? new()) with { Samples = count });
        var sampler = new Sampler(run);
        run.Converge();
        Verdict verdict = run.Judge(judged => judged);
        if (!verdict.FellShort)
        {
            foreach (var (_, graph) in sampler.Draw(verdict))
            {
                run.Deadline.Pause();
                yield return graph;
                run.Deadline.Resume();
            }
        }

        if (sampler.Summarise() is { FellShort: true } summary)
            throw new KSwitchException(summary.Conclusion[0]);
    }

    /// <summary>As <see cref="Sample"/>, but an unsettled run yields what it has, and the summary says so.</summary>
    internal SampleSummary SampleInto(int count, RunOptions options, Action<int, Graph> write)
    {
        using var run = new Run(this, null, options with { Samples = count });
        var sampler = new Sampler(run);
        run.Converge();
        foreach (var (index, graph) in sampler.Draw(run.Judge(verdict => verdict)))
        {
            // A limit that the user gave is by the wall clock. The default one is not for a slow reader to use up.
            if (options.MaxTime is null)
                run.Deadline.Pause();
            write(index, graph);
            run.Deadline.Resume();
        }

        return sampler.Summarise();
    }
}
