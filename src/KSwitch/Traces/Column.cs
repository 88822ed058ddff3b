using KSwitch.Statistics;
using KSwitch.Statistics.Weighted;

namespace KSwitch.Traces;

/// <summary>One observable of a run, as its traces record it.</summary>
/// <param name="Name">The observable's name.</param>
/// <param name="Observed">Its value in the starter.</param>
/// <param name="ObservedCount">The same, exactly, if it is an integer.</param>
/// <param name="IsWatched">Whether it is there only to judge convergence.</param>
internal sealed record Column(string Name, double Observed, long? ObservedCount, bool IsWatched)
{
    /// <summary>Whether it is known to be decided by what the model keeps, exactly or within a tolerance.</summary>
    public bool IsInvariant { get; init; }

    /// <summary>The tolerance within which the model keeps it; 0 if it has none, or is not kept.</summary>
    public long Tolerance { get; init; }

    /// <summary>Values that differ by no more than this differ only by rounding.</summary>
    public double Resolution { get; init; }

    /// <summary>Whether its name once had <see cref="Observable.Former"/>'s meaning, and here has today's.</summary>
    public bool IsRevised { get; init; }

    /// <summary>What is taken off each traced value. Counts are kept as differences, exact in a double.</summary>
    public double Origin => ObservedCount is null ? 0 : Observed;

    /// <summary>Overlap is measured against the starter, so the starter's own is no evidence of anything.</summary>
    public bool HasPValue => Name.Split(':')[0] is not ("overlap" or StarterWeights.Overlap) && !(IsWatched && IsLean);

    /// <summary>Whether it says where within their bounds the strengths lie.</summary>
    public bool IsLean => Name is StarterWeights.Strongest or StarterWeights.Weakest;

    public static Column Of(Observable observable, NullModel model, GraphView starter, bool isWatched)
    {
        long? count = observable.Count?.Invoke(starter);
        double observed = count ?? observable.Value(starter);
        return new(observable.Name, observed, count, isWatched)
        {
            IsInvariant = model.LeavesInvariant(observable),
            Tolerance = model.ToleranceOf(observable) ?? 0,
            IsRevised = observable.Former is not null,
        };
    }

    /// <summary>Gives the columns of the user's real numbers their <see cref="Resolution"/>.</summary>
    public static void Resolve(Column[] columns, Observable[] observables, GraphView starter)
    {
        int[] own =
            [.. Enumerable.Range(0, columns.Length).Where(i => observables[i] is { IsUsersOwn: true, Count: null })];
        double[] noise = Rounding.Measure([.. own.Select(i => (observables[i], columns[i].Observed))], starter);
        foreach (var (i, resolution) in own.Zip(noise))
            columns[i] = columns[i] with { Resolution = resolution };
    }

    /// <summary>Whether it is known to say no more than where a graph lies within the model's tolerances.</summary>
    public bool IsHeld(bool modelHasTolerance) => Tolerance > 0 || (modelHasTolerance && IsInvariant);

    public double Record(Observable observable, GraphView graph) =>
        ObservedCount is { } origin ? observable.Count!(graph) - origin : observable.Value(graph);
}
