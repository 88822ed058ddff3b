using KSwitch.Checkpoints.Storage;
using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch.Checkpoints;

/// <summary>The shards of one run.</summary>
/// <param name="States">In order.</param>
/// <param name="Missing">A sentence that names those that are not among them; null if all are.</param>
internal sealed record ShardSet(RunState[] States, string? Missing)
{
    /// <param name="folders">The shards' checkpoint folders.</param>
    /// <param name="allowsMissing">Whether to go on without shards that have not started.</param>
    public static ShardSet Read(IEnumerable<string> folders, bool allowsMissing)
    {
        string[] named = [.. folders];
        string[] started = Array.FindAll(named, folder => File.Exists(Path.Combine(folder, StateFile.Name)));
        (string Folder, RunState State)[] shards = [.. (allowsMissing && started.Length > 0 ? started : named)
            .Select(folder => (folder, State: Read(folder)))
            .OrderBy(shard => shard.State.Request.Shard)];
        if (shards.Length == 0)
            throw new KSwitchException("There is nothing to merge. Name the shards' checkpoint folders.");
        RefuseMismatches(shards);
        RunState[] states = [.. shards.Select(shard => shard.State)];
        string? missing = Absent(states);
        if (missing is not null && !allowsMissing)
        {
            throw new KSwitchException(
                $"{missing} Run what has not been run, and name every shard's folder; "
                + $"or merge the rest with {Setting.Partial}.");
        }

        return new(states, missing);
    }

    /// <summary>The test that they make up.</summary>
    public RunState Whole()
    {
        if (States[0].Survey is not null)
            throw new KSwitchException("These shards are of a test of each pair or node. Merge them as a LocalResult.");
        RunState whole = Combine(States, lacksShards: Missing is not null);
        if (Missing is not null)
            whole.Note($"{Missing} Run what has not been run, and merge again.");
        return whole;
    }

    /// <summary>Shards that different releases ran may differ in their walks and in what they watched.</summary>
    private static RunState Combine(RunState[] states, bool lacksShards)
    {
        Column[] columns = [.. states.SelectMany(state => state.Columns).DistinctBy(column => column.Name)];
        foreach (RunState state in states)
            Migration.Widen(state, columns);
        List<Ensemble> ensembles = [.. states.SelectMany(state => state.Ensembles)
            .GroupBy(ensemble => ensemble.Walk.Role, (_, parts) => Combine([.. parts]))
            .OrderBy(ensemble => ensemble.Walk.Order)];
        var whole = new RunState(states[0].Header, states[0].Request with { Shards = 1 }, columns, ensembles)
        {
            SerialTest = states[0].SerialTest,
            Fallback = states[0].Fallback,
            Condensation = Condensation.Of([.. states.Select(state => state.Condensation)]),

            // With given lengths the result is the single run's, which audits only the first chain.
            Audit = states.FirstOrDefault(state => state is { Request.HasGivenLengths: false, Audit.Fails: true })
                ?.Audit ?? states[0].Audit,
            SettledBeforeSampling = states.All(state => state.SettledBeforeSampling),
            IsUnique = states.Any(state => state.IsUnique),
            LacksShards = lacksShards,
        };
        whole.Retired.AddRange(states.SelectMany(state => state.Retired));
        foreach (Message note in states.SelectMany(state => state.Notes))
            whole.Note(note);
        return whole;
    }

    private static Ensemble Combine(Ensemble[] parts) =>
        new(parts[0].Walk, [.. parts.SelectMany(part => part.Chains).OrderBy(chain => chain.Index)])
        {
            Stage = parts.Min(part => part.Stage),
            IsDeciding = parts.Any(part => part.IsDeciding) && parts.All(part => part.HasFinished),
        };

    private static RunState Read(string folder)
    {
        string path = Path.Combine(folder, StateFile.Name);
        if (!File.Exists(path))
        {
            throw new KSwitchException(
                $"{folder} holds no checkpoint: {StateFile.Name} is missing. Name the folders given to "
                + $"{Setting.Checkpoint}. Run any shard that never started, or add {Setting.Partial}.");
        }

        RunState state = StateFile.Read(path, withGraphs: false);
        return !state.Request.DrawsGraphs || state.Survey is not null ? state : throw new KSwitchException(
            $"{folder} is from {Subcommand.Sample}, whose shards need no merging: each has written its own graphs.");
    }

    private static void RefuseMismatches((string Folder, RunState State)[] shards)
    {
        var (firstFolder, first) = shards[0];
        foreach (var (folder, state) in shards)
        {
            bool otherSamples = state.Survey is null && state.SamplesOrdered != first.SamplesOrdered
                && Math.Min(state.SamplesOrdered, first.SamplesOrdered) > 0;
            Message? difference = RunIdentity.Difference(first, state)
                ?? (otherSamples ? Message.Of($"another number of {Setting.Samples}") : null);
            if (difference is not null)
            {
                throw new KSwitchException(
                    $"The shards are mismatched: {folder} is of a run with {difference} than {firstFolder}. "
                    + $"Merge only shards of one command.");
            }
        }

        var byIndex = shards.ToLookup(shard => shard.State.Request.Shard, shard => shard.Folder);
        if (byIndex.FirstOrDefault(folders => folders.Count() > 1) is { } repeated)
        {
            throw new KSwitchException(
                $"Shard {repeated.Key}/{first.Request.Shards} is repeated: "
                + $"it is in {string.Join(" and ", repeated)}. Name it once.");
        }
    }

    /// <summary>A sentence that names the shards that are not among these; null if all are.</summary>
    private static string? Absent(RunState[] states)
    {
        int count = states[0].Request.Shards;
        var absent = Enumerable.Range(0, count).Except(states.Select(state => state.Request.Shard));
        return absent.Select(index => $"{index}/{count}").ToArray() switch
        {
            [] => null,
            [var only] => $"Shard {only} is missing.",
            var several => $"Shards {string.Join(", ", several)} are missing.",
        };
    }
}
