using System.Diagnostics;
using KSwitch.Checkpoints.Storage;
using KSwitch.Files;
using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch.Checkpoints;

/// <summary>The folder that a run saves itself in. One process holds it at a time.</summary>
internal sealed class CheckpointFolder : IDisposable
{
    /// <summary>The run lasts this many times as long as its last save before it saves again.</summary>
    private const int WorkPerSave = 100;

    private static readonly TimeSpan ShortestInterval = TimeSpan.FromSeconds(1);

    private readonly string folder;
    private readonly FileStream claim;
    private TimeSpan interval = ShortestInterval;
    private long lastSave;

    private CheckpointFolder(string folder, FileStream claim) => (this.folder, this.claim) = (folder, claim);

    private string StatePath => Path.Combine(folder, StateFile.Name);

    public static CheckpointFolder Open(string folder)
    {
        string claimPath = Path.Combine(folder, "lock");
        try
        {
            // The system drops the lock when its process ends in any way, so a killed run leaves none behind.
            Directory.CreateDirectory(folder);
            var claim = new FileStream(claimPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            PartialFile.RemoveAbandoned(folder, name => name == StateFile.Name);
            return new(folder, claim);
        }
        catch (IOException error) when (File.Exists(claimPath))
        {
            throw new KSwitchException(
                $"Another process is using the checkpoint folder {folder}. Wait for it to end, "
                + "or give each run and shard its own folder.",
                error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new KSwitchException(
                $"Cannot use {folder} as a checkpoint folder: {error.Message} Name a folder that you can write to.",
                error);
        }
    }

    /// <summary>The saved run, if there is one.</summary>
    public RunState? Load() => File.Exists(StatePath) ? StateFile.Read(StatePath, withGraphs: true) : null;

    /// <summary>The error for a saved run that is not the one asked for.</summary>
    public KSwitchException Refusal(Message difference) => new(
        $"The checkpoint in {folder} is of a run with {difference}. It was left as it is. "
        + $"Repeat that run's command on its files, or use another folder.");

    public void SaveIfDue(RunState state)
    {
        if (Stopwatch.GetElapsedTime(lastSave) >= interval)
            Save(state);
    }

    public void Save(RunState state)
    {
        long start = Stopwatch.GetTimestamp();
        StateFile.Write(StatePath, state);
        lastSave = Stopwatch.GetTimestamp();
        long workTicks = WorkPerSave * Stopwatch.GetElapsedTime(start).Ticks;
        interval = TimeSpan.FromTicks(Math.Max(ShortestInterval.Ticks, workTicks));
    }

    public void Dispose() => claim.Dispose();
}
