using KSwitch.Constraints;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>Lets nodes of equal degrees trade whole neighbourhoods at once, in a copy of a chain's graph.</summary>
/// <remarks>
/// Exact: a permutation and its inverse are equally likely, and it is used only if the result meets the constraints; so
/// a uniform graph stays uniform. It does in one step what takes switches ages, such as dealing colours out to
/// triangles. It cannot change the graph's shape, so it hides slow mixing from <c>overlap</c>, and a run that relabels
/// also watches a statistic of the shape.
/// </remarks>
internal sealed class Relabelling : Shuffle
{
    private readonly NullModel model;
    private readonly bool labelsMatter;
    private readonly int[] sorted;

    /// <summary>What is kept of each node: its degrees, and its triangles if those are.</summary>
    private readonly long[] roles;

    public Relabelling(NullModel model)
    {
        this.model = model;
        labelsMatter = model.Any(traits => !traits.IgnoresLabels);
        var (outgoing, incoming) = model.Starter.Degrees();
        roles = [.. outgoing.Zip(incoming, (first, second) => ((long)first << 32) + second)];
        foreach (KeepsNodeTriangles kept in model.All<KeepsNodeTriangles>())
            roles = [.. outgoing.Zip(kept.Counts.Value, (degree, triangles) => ((long)degree << 32) + triangles)];
        sorted = [.. Enumerable.Range(0, roles.Length).OrderBy(node => roles[node])];
    }

    public override string Name => "relabelling";

    public override IEnumerable<Statistic> Watches => [Statistic.Assortativity];

    /// <summary>Needs a constraint under which a part of the graph can keep its shape.</summary>
    public static void Offer(EdgeSpace space, Mixture mixture)
    {
        if (space.IsConstrained && space.Model.Any(traits => traits.CanLockShape))
            mixture.Shuffles.Add(new Relabelling(space.Model));
    }

    /// <summary>Leaves the draw as it is, if the relabelled one breaks a constraint.</summary>
    public override void Apply(Walker walker, GraphView draw)
    {
        Edge[] edges = draw.Snapshot.Edges;
        var (shuffled, names, relabelled) =
            walker.Scratch(() => new Buffers(new int[sorted.Length], new int[sorted.Length], new Edge[edges.Length]));
        sorted.CopyTo(shuffled, 0);
        for (int start = 0, end = 1; end <= sorted.Length; end++)
        {
            if (end < sorted.Length && roles[sorted[end]] == roles[sorted[start]])
                continue;
            walker.Rng.Shuffle(shuffled.AsSpan(start..end));
            start = end;
        }

        for (int place = 0; place < sorted.Length; place++)
            names[sorted[place]] = shuffled[place];
        for (int slot = 0; slot < edges.Length; slot++)
            relabelled[slot] = new(names[edges[slot].Source], names[edges[slot].Target]);
        draw.Show(relabelled);
        if (labelsMatter && !model.Holds(draw))
            draw.Show(edges);
    }

    private sealed record Buffers(int[] Shuffled, int[] Names, Edge[] Relabelled);
}
