using System.Runtime.InteropServices;
using System.Text;
using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Traces;
using KSwitch.Walks;

namespace KSwitch.Checkpoints.Storage;

/// <summary>Reads what <see cref="FieldWriter"/> wrote, once its checksum has been verified.</summary>
/// <param name="stream">Positioned at the body.</param>
/// <param name="withGraphs">False to skip the chains' edges, which a merge has no use for.</param>
internal sealed class FieldReader(Stream stream, bool withGraphs) : BinaryReader(stream, Encoding.UTF8, leaveOpen: true)
{
    private int edgeCount;
    private int columnCount;

    /// <summary>The header, the request and the columns, which the other records need to be read.</summary>
    public RunState ReadRun()
    {
        RunHeader header = new(
            new((GraphKind)ReadInt32(), ReadInt32(), ReadInt32(), ReadInt64(), ReadInt64()),
            Each(ReadString), (Allow)ReadInt32(), (Labelling)ReadInt32(), ReadInt64(), ReadString(),
            OptionalText(), OptionalText());
        RunRequest request = new(
            ReadUInt64(), ReadBoolean(), (int?)Optional(), (int?)Optional(), Optional(), Optional(), ReadBoolean(),
            ReadInt32(), ReadBoolean(), ReadInt32(), ReadInt32());
        Column[] columns = [.. Each(() => new Column(ReadString(), ReadDouble(), Optional(), ReadBoolean()))];
        (edgeCount, columnCount) = (header.Graph.Edges, columns.Length);
        return new(header, request, columns, []);
    }

    public WalkFacts ReadWalk() => new(ReadInt32(), ReadString(), ReadBoolean(), ReadBoolean(), ReadBoolean());

    public Ensemble ReadStage(WalkFacts walk, List<Chain> chains) => new(walk, chains)
    {
        Stage = (Stage)ReadInt32(),
        InRound = ReadBoolean(),
        TargetEss = ReadDouble(),
        FarSteps = ReadInt64(),
    };

    public void ReadProgress(RunState state) =>
        (state.SamplesOrdered, state.Delivered, state.SettledBeforeSampling, state.IsUnique) =
            (ReadInt32(), ReadInt32(), ReadBoolean(), ReadBoolean());

    public Chain ReadChain(bool hasCounts)
    {
        Snapshot ReadGraph() => hasCounts && Each(ReadDouble) is var counts
            ? new(ReadEdges(counts.Count), withGraphs ? [.. counts] : [])
            : new(ReadEdges());
        var chain = new Chain(ReadInt32(), ReadGraph())
        {
            Tuning = [.. Each(ReadDouble)],
            Position = ReadPosition(),
            FirstSample = ReadInt32(),
        };
        chain.Trace.AddRange(Each(() =>
        {
            var observation = new Observation(ReadInt64(), new double[columnCount]);
            BaseStream.ReadExactly(MemoryMarshal.AsBytes(observation.Values.AsSpan()));
            return observation;
        }));
        chain.Graphs.AddRange(Each(ReadGraph));
        return chain;
    }

    public Persistence ReadPersistence() =>
        new(new(ReadHeld()), ReadInt64(), [.. Each(ReadRegion)], ReadInt64());

    public Region ReadRegion() => new([.. Each(ReadInt32)], [.. Each(ReadInt32)]);

    public LoadedLink ReadLoadedLink() => new(new(ReadInt32(), ReadInt32()), ReadInt64());

    public AuditResult ReadAudit()
    {
        long trials = ReadInt64();
        return new(ReadInt32(), ReadInt32(), Each(ReadString)) { Trials = trials };
    }

    public Message ReadMessage() => new(Each(() => new Part((PartKind)ReadInt32(), ReadString(), OptionalText())));

    public Edge[] ReadEdges() => ReadEdges(edgeCount);

    /// <summary>The verdict reads what a chain holds, so that is never skipped.</summary>
    public Edge[] ReadHeld() => ReadAll(ReadInt32());

    public Edge[] ReadEdges(int count)
    {
        if (withGraphs)
            return ReadAll(count);
        BaseStream.Seek((long)count * sizeof(long), SeekOrigin.Current);
        return [];
    }

    private Edge[] ReadAll(int count)
    {
        var edges = new Edge[count];
        for (int start = 0; start < edges.Length; start += FieldWriter.EdgesPerPiece)
        {
            int length = Math.Min(FieldWriter.EdgesPerPiece, edges.Length - start);
            BaseStream.ReadExactly(MemoryMarshal.AsBytes(edges.AsSpan(start, length)));
        }

        return edges;
    }

    public List<T> Each<T>(Func<T> read)
    {
        List<T> items = [];
        for (int count = ReadInt32(); count > 0; count--)
            items.Add(read());
        return items;
    }

    private ChainPosition ReadPosition() => new()
    {
        Rng = new(ReadUInt64(), ReadUInt64(), ReadUInt64(), ReadUInt64()),
        Trials = ReadInt64(),
        Successes = ReadInt64(),
        DetourSteps = ReadInt64(),
        Seconds = ReadDouble(),
        StartedFar = ReadBoolean(),
        FarSteps = ReadInt64(),
        TuningsLeft = ReadInt32(),
        DrawsLeft = ReadInt32(),
        Stretch = ReadInt64(),
        Remaining = ReadInt64(),
        Gap = ReadInt64(),
    };

    private long? Optional() => (ReadBoolean(), ReadInt64()) is (true, var number) ? number : null;

    private string? OptionalText() => ReadString() is { Length: > 0 } text ? text : null;
}
