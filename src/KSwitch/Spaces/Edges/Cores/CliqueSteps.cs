using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>Steps on the edges that lie in triangles, which condense into cliques.</summary>
internal sealed class CliqueSteps : CoreSteps
{
    /// <summary>A clique that is born has three nodes, and each further one with this chance.</summary>
    private const double Larger = 0.25;

    /// <summary>For <see cref="Skips"/>.</summary>
    private const int SmallDegree = 4, Rarity = 32;

    private static readonly (Kind, int)[] Kinds =
    [
        (Kind.Birth, 4), (Kind.Death, 4), (Kind.Toggle, 6), (Kind.Shift, 1), (Kind.Tie, 1), (Kind.Untie, 1),
        (Kind.Enter, 2), (Kind.Leave, 2), (Kind.Transfer, 1), (Kind.Recast, 1), (Kind.Replace, 2),
        (Kind.ChangePlaces, 4),
    ];

    private readonly CliqueRecaster recaster;
    private readonly List<int> clique = [];

    public CliqueSteps(EdgeWalker walker)
        : base(walker, Kinds) => recaster = new(Core, Ranks, Weights, Change);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Try(Kind kind, int anchor, ref Rng rng)
    {
        ReadOnlySpan<int> near = Core.Neighbors(anchor);
        return kind switch
        {
            Kind.Death => Death(anchor, near, ref rng),
            Kind.Toggle => Toggle(near, pairs: 1, ref rng),
            Kind.Shift => Toggle(near, pairs: 2, ref rng),
            Kind.Tie => Tie(anchor, near, ref rng),
            Kind.Untie => Untie(anchor, near, ref rng),
            Kind.Enter => Enter(anchor, near, ref rng),
            Kind.Leave => Leave(anchor, near, ref rng),
            Kind.Transfer => Transfer(anchor, near, ref rng),
            Kind.Recast => rng.Below(RecastLots) == 0 && recaster.Step(ref rng),
            Kind.Replace => Replace(anchor, near, ref rng),
            _ => ChangePlaces(anchor, ref rng),
        };
    }

    /// <summary>A clique appears around a node outside the core.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Birth(ref Rng rng)
    {
        int size = 3;
        while (rng.NextDouble() < Larger)
            size++;
        if (!Change.Admits(Cliques.Triangles(size)))
            return false;
        for (clique.Clear(); clique.Count < size;)
        {
            if (DrawNode(size - 1, ref rng) is not { } node || (clique is [] && !Core.Neighbors(node).IsEmpty))
                return false;
            clique.Add(node);
        }

        Cliques.Link(CollectionsMarshal.AsSpan(clique), Change.Added);
        return Change.Try(-LogChanceOfBirth(size), ref rng, hasAnchor: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Death(int anchor, ReadOnlySpan<int> near, ref Rng rng)
    {
        if (!Change.Admits(-Cliques.Triangles(near.Length + 1)))
            return false;
        foreach (int neighbor in near)
        {
            if (!Surrounds(neighbor, anchor))
                return false;
            Change.Removed.Add(new(anchor, neighbor));
        }

        Cliques.Link(near, Change.Removed);
        return Change.Try(LogChanceOfBirth(near.Length + 1), ref rng, reverseHasAnchor: false);
    }

    /// <summary>A pair of the anchor's neighbours gains or loses its edge; or of two pairs, one does each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Toggle(ReadOnlySpan<int> near, int pairs, ref Rng rng)
    {
        for (int pair = 0; pair < pairs && near.Length > 2; pair++)
        {
            var (one, other) = rng.Below(near.Length, near.Length);
            (Core.Links(near[one], near[other]) ? Change.Removed : Change.Added).Add(new(near[one], near[other]));
        }

        return near.Length > 2 && (pairs == 1 || Change.Removed.Count == 1) && Change.Try(0, ref rng);
    }

    /// <summary>A node is tied to both ends of an edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Tie(int anchor, ReadOnlySpan<int> near, ref Rng rng)
    {
        if (DrawNode(2, ref rng) is not { } node)
            return false;
        Change.Added.Add(new(node, anchor));
        Change.Added.Add(new(node, near[rng.Below(near.Length)]));
        return Change.Try(LogOddsOfUntying(near.Length), ref rng);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Untie(int anchor, ReadOnlySpan<int> near, ref Rng rng)
    {
        var (node, other) = rng.Below(near.Length, near.Length);
        if (near.Length < 3 || !Core.Links(near[node], near[other]))
            return false;
        Change.Removed.Add(new(near[node], anchor));
        Change.Removed.Add(new(near[node], near[other]));
        return Change.Try(-LogOddsOfUntying(near.Length - 1), ref rng);
    }

    /// <summary>A node joins the anchor's clique: it is linked to all there that have a stub to spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Enter(int anchor, ReadOnlySpan<int> near, ref Rng rng)
    {
        if (Core.Spare(anchor) == 0)
            return false;
        clique.Clear();
        clique.Add(anchor);
        foreach (int neighbor in near)
        {
            if (Core.Spare(neighbor) > 0)
                clique.Add(neighbor);
        }

        if (clique.Count < 3 || DrawNode(clique.Count, ref rng) is not { } node || Core.AreNear(node, anchor))
            return false;
        foreach (int member in clique)
            Change.Added.Add(new(node, member));
        return Change.TryLarge(LogOddsOfLeaving(clique.Count, near.Length + 1), Cliques.Edges(clique.Count), ref rng);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Leave(int anchor, ReadOnlySpan<int> near, ref Rng rng)
    {
        if (near.Length < 3)
            return false;
        int node = near[rng.Below(near.Length)];
        foreach (int neighbor in near)
        {
            if (neighbor == node || Core.Links(node, neighbor))
                Change.Removed.Add(new(node, neighbor == node ? anchor : neighbor));
            else if (Core.Spare(neighbor) > 0)
                return false;
        }

        int links = Change.Removed.Count;
        return links >= 3 && Change.TryLarge(-LogOddsOfLeaving(links, near.Length), -Cliques.Edges(links), ref rng);
    }

    /// <summary>A node leaves one clique for another at once, as a graph with it in neither can be very rare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Transfer(int anchor, ReadOnlySpan<int> near, ref Rng rng)
    {
        int node = near[rng.Below(near.Length)], host = DrawMember(ref rng), size = Core.Neighbors(host).Length + 1;
        if (near.Length < 3 || Core.Spare(node) + near.Length < size || !Surrounds(node, anchor)
            || Core.AreNear(host, anchor))
            return false;
        Link(node, anchor, Change.Removed);
        Link(node, host, Change.Added);
        return Change.TryLarge(
            Core.Log(near.Length) - Core.Log(size), Cliques.Edges(size) - Cliques.Edges(near.Length), ref rng);
    }

    /// <summary>A neighbour hands its edges around the anchor to an outsider.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Replace(int anchor, ReadOnlySpan<int> near, ref Rng rng)
    {
        int node = near[rng.Below(near.Length)];
        if (DrawNode(Core.Shared(anchor, node) + 1, ref rng) is not { } heir || Skips(node, heir, near.Length, ref rng)
            || Core.AreNear(heir, anchor))
            return false;
        foreach (int neighbor in near)
        {
            if (neighbor == node || Core.Links(node, neighbor))
                HandOver(neighbor == node ? anchor : neighbor, node, heir);
        }

        return Change.TryLarge(0, 0, ref rng);
    }

    /// <summary>Two nodes of near degree change places in the core.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ChangePlaces(int one, ref Rng rng)
    {
        if (DrawPeer(one, ref rng) is not { } other)
            return false;
        int own = Core.Neighbors(one).Length, others = Core.Neighbors(other).Length;
        if (own > Core.Degree(other) || others > Core.Degree(one) || Skips(one, other, Math.Max(own, others), ref rng))
            return false;
        foreach (var (giver, taker) in (ReadOnlySpan<Edge>)[new(one, other), new(other, one)])
        {
            foreach (int neighbor in Core.Neighbors(giver))
            {
                if (neighbor != taker && !Core.Links(taker, neighbor))
                    HandOver(neighbor, giver, taker);
            }
        }

        return Change.Removed.Count > 0 && Change.TryLarge(0, 0, ref rng);
    }

    /// <summary>
    /// Mostly true of a step that puts one node in another's place to little effect: in a small clique, which birth and
    /// death renew, or between equal degrees.
    /// </summary>
    private bool Skips(int one, int other, int coreDegree, ref Rng rng) =>
        (coreDegree <= SmallDegree || Core.Degree(one) == Core.Degree(other)) && rng.Below(Rarity) > 0;

    /// <summary>Whether a neighbour of the anchor is linked to all the others.</summary>
    private bool Surrounds(int node, int anchor) => Core.Shared(anchor, node) == Core.Neighbors(anchor).Length - 1;

    /// <summary>Lists the edges from a node to the anchor and to the anchor's other neighbours.</summary>
    private void Link(int node, int anchor, List<Edge> edges)
    {
        edges.Add(new(node, anchor));
        foreach (int neighbor in Core.Neighbors(anchor))
        {
            if (neighbor != node)
                edges.Add(new(node, neighbor));
        }
    }

    private void HandOver(int neighbor, int giver, int taker)
    {
        Change.Removed.Add(new(giver, neighbor));
        Change.Added.Add(new(taker, neighbor));
    }

    /// <summary>Uniform among the nodes of at least this degree; null if it then lacks as many spare stubs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int? DrawNode(int stubs, ref Rng rng)
    {
        ReadOnlySpan<int> nodes = Ranks.From(stubs);
        return !nodes.IsEmpty && nodes[rng.Below(nodes.Length)] is var node && Core.Spare(node) >= stubs ? node : null;
    }

    /// <summary>That of its size, times that of drawing its first node and then the others in any order.</summary>
    private double LogChanceOfBirth(int size)
    {
        double log = ((size - 3) * Math.Log(Larger)) + Math.Log(1 - Larger) - (size * LogNodes(size - 1));
        for (int others = 2; others < size; others++)
            log += Core.Log(others);
        return log;
    }

    /// <summary>Untying draws two of the anchor's neighbours, and tying one of them and any node.</summary>
    private double LogOddsOfUntying(int untiedNeighbors) =>
        Core.Log(untiedNeighbors) + LogNodes(2) - (2 * Core.Log(untiedNeighbors + 1));

    /// <summary>Leaving draws one of the anchor's neighbours, and entering any node with the degree for it.</summary>
    private double LogOddsOfLeaving(int links, int neighbors) => LogNodes(links) - Core.Log(neighbors);
}
