using KSwitch.Messages;

namespace KSwitch.Studies;

/// <summary>Finds the shards of one study, and refuses any that do not belong together.</summary>
internal static class StudyShards
{
    public static bool AreIn(IEnumerable<string> folders) => folders.Any(folder => StudyIndex.In(folder) is not []);

    public static StudyIndex[] Read(string[] folders, bool allowsMissing)
    {
        string? empty = Array.Find(folders, folder => StudyIndex.In(folder) is []);
        if (!AreIn(folders) || (empty is not null && !allowsMissing))
        {
            throw new KSwitchException(
                $"{empty ?? "The list"} holds no checkpoint of a study. Name the folders given to "
                + $"{Setting.Checkpoint}. Run any shard that never started, or add {Setting.Partial}.");
        }

        StudyIndex[] shards = [.. folders.SelectMany(Latest)];
        foreach (StudyIndex shard in shards)
        {
            string? difference = shards[0].Outline.Difference(shard.Outline)
                ?? (shard.Shard.Count != shards[0].Shard.Count ? "another number of shards" : null);
            if (difference is not null)
            {
                throw new KSwitchException(
                    $"The shards are mismatched: shard {Name(shard)} is of a study with {difference} than shard "
                    + $"{Name(shards[0])}. Merge only shards of one command.");
            }
        }

        if (shards.GroupBy(each => each.Shard).FirstOrDefault(same => same.Count() > 1) is { } repeated)
            throw new KSwitchException($"Shard {string.Join(" is also ", repeated.Select(Name))}. Name it once.");
        int count = shards[0].Shard.Count;
        var absent = Enumerable.Range(0, count).Except(shards.Select(each => each.Shard.Index));
        return allowsMissing || !absent.Any() ? shards : throw new KSwitchException(
            $"Shards are missing: {Quote.List(absent.Select(index => $"{index}/{count}"))}. Run what has not been run, "
            + $"and name every shard's folder; or merge the rest with {Setting.Partial}.");
    }

    private static string Name(StudyIndex shard) => $"{shard.Shard.Index}/{shard.Shard.Count} in {shard.Folder}";

    /// <summary>A study may have been run again in this folder, with another number of shards.</summary>
    private static IEnumerable<StudyIndex> Latest(string folder) => StudyIndex.In(folder)
        .OrderByDescending(File.GetLastWriteTimeUtc).Select(StudyIndex.Read)
        .GroupBy(index => index.Shard.Count).Take(1).SelectMany(same => same.OrderBy(index => index.Shard));
}
