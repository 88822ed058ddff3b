using System.Runtime.InteropServices;
using System.Text;
using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Traces;
using KSwitch.Walks;

namespace KSwitch.Checkpoints.Storage;

/// <summary>Writes the fields and records that docs/checkpoint-format.md lays out.</summary>
internal sealed class FieldWriter(Stream stream) : BinaryWriter(stream, Encoding.UTF8, leaveOpen: true)
{
    /// <summary>Edges are copied in pieces, as a span of bytes cannot hold the largest graphs.</summary>
    public const int EdgesPerPiece = 1 << 20;

    /// <summary>A name, the length of the content, and the content.</summary>
    public void Section(string name, Action content)
    {
        Write(name);
        Write(0L);
        long start = OutStream.Position;
        content();
        long end = OutStream.Position;
        OutStream.Position = start - sizeof(long);
        Write(end - start);
        OutStream.Position = end;
    }

    public void Write(RunHeader header)
    {
        Write((int)header.Graph.Kind);
        Write(header.Graph.Nodes);
        Write(header.Graph.Edges);
        Write(header.Graph.DroppedLoops);
        Write(header.Graph.DroppedDuplicates);
        Each(header.Keep, Write);
        Write((int)header.Allow);
        Write((int)header.Labelling);
        Write(header.Seed);
        Write(header.Version);
        Write(header.Source ?? "");
        Write(header.Command ?? "");
    }

    public void Write(RunRequest request)
    {
        Write(request.Fingerprint);
        Write(request.DrawsGraphs);
        Optional(request.K);
        Optional(request.MaxK);
        Optional(request.BurnIn);
        Optional(request.Gap);
        Write(request.HasGivenLengths);
        Write(request.Chains);
        Write(request.ExactP);
        Write(request.Shard);
        Write(request.Shards);
    }

    public void Write(Column column)
    {
        Write(column.Name);
        Write(column.Observed);
        Optional(column.ObservedCount);
        Write(column.IsWatched);
    }

    public void Write(WalkFacts walk)
    {
        Write(walk.K);
        Write(walk.Method);
        Write(walk.IsPapers);
        Write(walk.IsProven);
        Write(walk.IsMetastable);
    }

    public void WriteStage(Ensemble ensemble)
    {
        Write((int)ensemble.Stage);
        Write(ensemble.InRound);
        Write(ensemble.TargetEss);
        Write(ensemble.FarSteps);
    }

    public void WriteProgress(RunState state)
    {
        Write(state.SamplesOrdered);
        Write(state.Delivered);
        Write(state.SettledBeforeSampling);
        Write(state.IsUnique);
    }

    public void Write(Chain chain)
    {
        Write(chain.Index);
        Write(chain.Graph);
        Each(chain.Tuning, Write);
        Write(chain.Position);
        Write(chain.FirstSample);
        Each(chain.Trace, observation =>
        {
            Write(observation.Trials);
            Write(MemoryMarshal.AsBytes(observation.Values.AsSpan()));
        });
        Each(chain.Graphs, Write);
    }

    public void Write(Persistence persistence)
    {
        Write(persistence.Held!.Links.Length);
        Write(persistence.Held.Links);
        Write(persistence.Looks);
        Each(persistence.Regions, Write);
        Write(persistence.Changes);
    }

    public void Write(Region region)
    {
        Each(region.Tails, Write);
        Each(region.Heads, Write);
    }

    public void Write(LoadedLink held)
    {
        Write(held.Link.Source);
        Write(held.Link.Target);
        Write(held.Load);
    }

    public void Write(AuditResult audit, int failures)
    {
        Write(audit.Trials);
        Write(audit.Unexplained);
        Write(audit.Locked);
        Each(audit.Nodes, Write);
        Write(failures);
    }

    /// <summary>A graph with counts may have any number of edges, and states it first.</summary>
    public void Write(Snapshot graph)
    {
        if (graph.Counts is { } counts)
            Each(counts, Write);
        Write(graph.Edges);
    }

    public void Write(Edge[] edges)
    {
        for (int start = 0; start < edges.Length; start += EdgesPerPiece)
            Write(MemoryMarshal.AsBytes(edges.AsSpan(start, Math.Min(EdgesPerPiece, edges.Length - start))));
    }

    public void WriteMessage(Message message) => Each(message.Parts, part =>
    {
        Write((int)part.Kind);
        Write(part.Text);
        Write(part.Value ?? "");
    });

    public void Each<T>(IReadOnlyList<T> items, Action<T> write)
    {
        Write(items.Count);
        foreach (T item in items)
            write(item);
    }

    private void Write(ChainPosition position)
    {
        Write(position.Rng.S0);
        Write(position.Rng.S1);
        Write(position.Rng.S2);
        Write(position.Rng.S3);
        Write(position.Trials);
        Write(position.Successes);
        Write(position.DetourSteps);
        Write(position.Seconds);
        Write(position.StartedFar);
        Write(position.FarSteps);
        Write(position.TuningsLeft);
        Write(position.DrawsLeft);
        Write(position.Stretch);
        Write(position.Remaining);
        Write(position.Gap);
    }

    private void Optional(long? number)
    {
        Write(number.HasValue);
        Write(number ?? 0);
    }
}
