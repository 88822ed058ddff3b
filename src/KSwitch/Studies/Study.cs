using KSwitch.Studies;

namespace KSwitch;

/// <summary>Many networks, each to be tested under each of a ladder of null models. Immutable.</summary>
public sealed class Study
{
    private readonly Rung[] rungs;

    internal Study(NetworkSource[] networks, Rung[] rungs)
    {
        (Networks, this.rungs) = (networks, rungs);
        if (networks is [])
            throw new KSwitchException("A study needs at least one network.");
        if (rungs.CountBy(rung => rung.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
            throw new KSwitchException($"The null model '{repeated}' is given twice; keep one.");
    }

    internal NetworkSource[] Networks { get; }

    internal Rung[] Ladder => rungs is [] ? [new(Rung.Default, ModelChoice.Plain.Of)] : rungs;

    /// <summary>The networks in these files, and in the files of these folders. Each is read at its turn.</summary>
    public static Study OfFiles(IEnumerable<string> paths, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return new([.. paths.SelectMany(path => NetworkSource.At(path, options ?? new(), others: []))], []);
    }

    /// <summary>These networks, under their names.</summary>
    public static Study Of(IEnumerable<KeyValuePair<string, Graph>> networks)
    {
        ArgumentNullException.ThrowIfNull(networks);
        return new([.. networks.Select(each => new NetworkSource(each.Key, new(), _ => each.Value))], []);
    }

    /// <summary>This study with further null models. Without any, it has one that keeps the degrees.</summary>
    /// <param name="nulls">Each a preset such as "2k" or "curveball", constraints with commas between, or both.</param>
    /// <exception cref="KSwitchException">A name is unknown.</exception>
    public Study Under(params IEnumerable<string> nulls) =>
        new(Networks, [.. rungs, .. nulls.Select(text => Rung.Parse(text, ModelChoice.Plain, Constraint.Parse))]);

    /// <summary>This study with a further null model of your own making.</summary>
    public Study Under(string name, Func<Graph, NullModel> model)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(model);
        return new(Networks, [.. rungs, new(name, model)]);
    }

    /// <summary>Tests each network under each null model. A run that fails loses none of the others.</summary>
    /// <param name="statistics">What to test; by default a few that suit each graph.</param>
    /// <param name="options">
    /// The time limit is each run's. The seed gives each run its own. A shard takes every n-th network.
    /// </param>
    /// <exception cref="KSwitchException">An option suits no run, or the checkpoint is of another study.</exception>
    public StudyResult Test(IEnumerable<Statistic>? statistics = null, RunOptions? options = null) =>
        new StudyRunner(this, [.. statistics ?? []], options ?? new()).Run();
}
