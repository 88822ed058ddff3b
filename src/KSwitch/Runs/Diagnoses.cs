using KSwitch.Inference;
using KSwitch.Jobs;
using KSwitch.Traces;

namespace KSwitch.Runs;

/// <summary>Works out a run's diagnostics and verdicts, which can be slow, as jobs that a stop can cut short.</summary>
/// <param name="state">The run. It must not change meanwhile.</param>
/// <param name="deadline">Its deadline.</param>
/// <param name="meanwhile">Called a few times a second.</param>
internal sealed class Diagnoses(RunState state, Deadline deadline, Action meanwhile)
{
    public Summaries Summaries { get; private set; } = new(state.Columns);

    /// <summary>Has ready the estimates that the scheduler is about to read, unless it must hurry.</summary>
    public IEnumerable<Batch> Prepare(IEnumerable<Ensemble> ensembles)
    {
        var drawn = ensembles.Where(each => each.Stage != Stage.MeasuringAcceptance && each != state.SerialTest);
        return InFull(summaries => drawn.Select(summaries.Of).ToList(), _ => { });
    }

    /// <summary>Asks the verdict as it stands. If the run is stopped before it can tell, it says no or 0.</summary>
    public IEnumerable<Batch> Ask<T>(Func<Verdict, T> question, Action<T> then)
        where T : struct =>
        InFull<object>(summaries => question(new(state, summaries)), answer => then(answer as T? ?? default));

    /// <summary>Reads the verdict, from thinned traces if the run is stopped before the full ones are judged.</summary>
    public IEnumerable<Batch> Read<T>(Func<Verdict, T> read, Action<T> then)
        where T : class =>
        InFull(summaries => read(new(state, summaries)), full => then(full ?? read(new(state, Summaries))));

    /// <summary>Leaves the full diagnostics to the job that is still at them, and marks the run as stopped.</summary>
    public void Hurry() => Summaries = new(state.Columns, isHurried: true);

    private IEnumerable<Batch> InFull<T>(Func<Summaries, T> work, Action<T?> then)
        where T : class
    {
        Summaries summaries = Summaries;
        var attempt = new Attempt<T>(deadline, _ => work(summaries)) { Meanwhile = meanwhile };
        if (!summaries.IsHurried)
        {
            yield return attempt;
            if (!attempt.IsDone)
                Hurry();
        }

        then(attempt.Result);
    }
}
