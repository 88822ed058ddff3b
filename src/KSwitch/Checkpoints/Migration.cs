using KSwitch.Traces;

namespace KSwitch.Checkpoints;

/// <summary>Fits a run that another release stored to today's columns and walks. Nothing is thrown away.</summary>
internal static class Migration
{
    /// <summary>
    /// Makes <paramref name="saved"/> hold all that a new run of today would, and returns the new walks.
    /// </summary>
    public static List<Ensemble> Align(RunState saved, RunState fresh)
    {
        saved.Header = saved.Header with { Graph = fresh.Header.Graph, Source = fresh.Header.Source };
        saved.Readings = fresh.Readings;
        if (saved.CarriedFingerprint is null && fresh.CarriedFingerprint is not null
            && saved.Delivered + saved.SamplesOrdered > 0)
        {
            saved.Note(
                "The release that began this run did not record the edges' attributes. If any have been edited since, "
                + "the samples that it wrote have the old ones.");
        }

        saved.CarriedFingerprint = fresh.CarriedFingerprint;
        Widen(saved, [.. fresh.Columns.UnionBy(saved.Columns, column => column.Name)]);

        // A run that has ended keeps the walks that its result came from.
        List<Ensemble> stored = [.. saved.Ensembles];
        List<Ensemble> added = [.. fresh.Ensembles.ExceptBy(stored.Select(Role), Role)];
        List<Ensemble> unused = stored.All(ensemble => ensemble.Stage == Stage.Done)
            ? []
            : [.. stored.ExceptBy(fresh.Ensembles.Select(Role), Role)];
        saved.Ensembles.Clear();
        saved.Ensembles.AddRange(
            stored.Except(unused).Concat(added).OrderBy(ensemble => ensemble.Walk.Order));
        unused.ForEach(ensemble => Retire(saved, ensemble));
        if (unused.Count > 0 && !saved.Request.HasGivenLengths)
            Reopen(saved);
        return added;
    }

    public static void Retire(RunState state, Ensemble ensemble)
    {
        state.Retired.Add(ensemble);
        state.Note(
            "An earlier release began this run with walks that it no longer needs. Their draws are kept in the "
            + "checkpoint, and are listed under 'retired' in the JSON.");
    }

    /// <summary>Gives the state these columns, which include its own. Earlier rows lack the new ones.</summary>
    public static void Widen(RunState state, Column[] columns)
    {
        int[] places = [.. columns.Select(column => Array.FindIndex(state.Columns, own => own.Name == column.Name))];
        state.Columns = columns;
        if (places.Index().All(place => place.Index == place.Item))
            return;
        foreach (Chain chain in state.Stored.SelectMany(ensemble => ensemble.Chains))
        {
            for (int row = 0; row < chain.Trace.Count; row++)
            {
                var (trials, values) = chain.Trace[row];
                chain.Trace[row] = new(trials, [.. places.Select(at => at < 0 ? Observation.Unrecorded : values[at])]);
            }
        }
    }

    private static int Role(Ensemble ensemble) => ensemble.Walk.Role;

    /// <summary>The walks that are left must now give the answer by themselves, so they go on as today's.</summary>
    private static void Reopen(RunState state)
    {
        state.SamplesOrdered = 0;
        foreach (Ensemble ensemble in state.Ensembles.Where(ensemble => ensemble.Stage == Stage.Done))
        {
            ensemble.Stage = Stage.Converging;
            ensemble.Chains.ForEach(chain => chain.Order(chain.SampleCount, chain.Position.Gap, chain.Position.Gap));
        }
    }
}
