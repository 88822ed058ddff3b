using KSwitch.Graphs;
using KSwitch.Switching.Sets;
using KSwitch.Walks;

namespace KSwitch.Spaces;

/// <summary>One chain's edges, where each trial replaces them all.</summary>
internal sealed class DrawnWalker(NullModel model, CancellationToken cancellation) : Walker(model, cancellation)
{
    private readonly Edge[] edges = new Edge[model.Starter.EdgeCount];

    /// <summary>Independent draws never ask for a link, so the set is filled on demand.</summary>
    private EdgeSet? set;
    private bool isSetCurrent;

    public override Snapshot Graph => new(edges, Starter.Snapshot.Counts);

    public override void Load(Snapshot graph) => graph.Edges.CopyTo(Overwrite());

    /// <summary>Its edges, for a move to replace.</summary>
    public Span<Edge> Overwrite()
    {
        isSetCurrent = false;
        return edges;
    }

    public override bool Has(Edge link)
    {
        set ??= new(Starter, isPrefetched: false, useMatrix: null);
        if (!isSetCurrent)
            set.Fill(edges);
        isSetCurrent = true;
        return set.Contains(link);
    }
}
