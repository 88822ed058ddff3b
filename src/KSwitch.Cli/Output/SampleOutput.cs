using KSwitch.Cli.Terminals;
using KSwitch.Formats;
using KSwitch.Messages;
using KSwitch.Runs;

namespace KSwitch.Cli.Output;

/// <summary>Runs the walk, calling its argument with each sample's index and graph.</summary>
internal delegate SampleSummary Sampling(Action<int, Graph> write);

/// <summary>Takes samples from the walk to a folder, a file or standard output.</summary>
internal sealed class SampleOutput(
    Terminal terminal, ProgressBar progress, FileFormat format, int count, RunOptions run)
{
    private readonly HashSet<Message> warned = [];

    /// <summary>Writes the starter to nowhere, so that what the format cannot hold is known before the walk.</summary>
    public void Rehearse(Graph starter) => Write(starter, Stream.Null);

    public SampleSummary ToFolder(SampleFolder folder, Sampling sample)
    {
        HashSet<int> written = [];
        var summary = sample((index, graph) =>
        {
            folder.Write(index, stream => Write(graph, stream));
            written.Add(index);
        });
        folder.ClearPartials(index => run.Shard is null || written.Contains(index));

        // A resumed run writes only what its checkpoint had not reached.
        int missing = summary.Written - folder.Indices(count).Length;
        if (missing > 0)
        {
            throw new KSwitchException(
                $"{folder.Root} lacks {Quote.Count(missing, "sample")} that the checkpoint counts as written. "
                + "Resume with the first run's -o and --format, or start again with a new --checkpoint folder.");
        }

        if (folder.Strangers(count) is [_, ..] strangers)
            Warn($"{folder.Root} also holds samples that are not from this run: {Quote.List(strangers)}.");
        return summary;
    }

    public SampleSummary ToStream(Destination destination, Sampling sample)
    {
        if (run.Checkpoint is not null)
            return ByWayOfSpool(destination, new(Path.Combine(run.Checkpoint, "samples"), format), sample);
        if (destination.IsStandardOutput)
        {
            return sample((_, graph) =>
            {
                progress.Clear();
                destination.Write(stream => Write(graph, stream));
            });
        }

        SampleSummary? summary = null;
        destination.WriteUnlessEmpty(stream => (summary = sample((_, graph) => Write(graph, stream))).Written > 0);
        return summary!;
    }

    /// <summary>One stream cannot be resumed, so the samples wait as files until the run ends.</summary>
    private SampleSummary ByWayOfSpool(Destination destination, SampleFolder spool, Sampling sample)
    {
        var summary = ToFolder(spool, sample);
        progress.Clear();
        destination.WriteUnlessEmpty(stream =>
        {
            foreach (int index in spool.Indices(count).Take(summary.Written))
            {
                using var file = File.OpenRead(spool.PathOf(index));
                file.CopyTo(stream);
            }

            return summary.Written > 0;
        });
        return summary;
    }

    private void Write(Graph graph, Stream stream)
    {
        foreach (Message warning in GraphFile.Write(graph, stream, format).Where(warned.Add))
            Warn(warning);
    }

    private void Warn(Message warning)
    {
        progress.Clear();
        terminal.Warn(warning);
    }
}
