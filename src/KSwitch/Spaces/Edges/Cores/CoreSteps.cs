using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>One walker's steps on the core of its graph.</summary>
/// <remarks>
/// A step proposes a <see cref="CoreChange"/>, mostly around an anchor, which is a member drawn uniformly. Each kind of
/// step is drawn as often as its reverse.
/// </remarks>
internal sealed class CoreSteps : StrayingSteps
{
    /// <summary>A clique that is born has three nodes, and each further one with this chance.</summary>
    private const double Larger = 0.25;

    /// <summary>Two nodes change places if their ranks by degree are up to 2 to this power apart.</summary>
    private const int Scales = 12;

    /// <summary>For <see cref="Skips"/>.</summary>
    private const int SmallDegree = 4, Rarity = 32;

    /// <summary>A recasting costs as much as a hundred other steps, so one draw of it in this many is tried.</summary>
    private const int RecastLots = 12;

    private static readonly Kind[] Lots = [.. new (Kind Kind, int Lots)[]
    {
        (Kind.Birth, 4), (Kind.Death, 4), (Kind.Toggle, 6), (Kind.Shift, 1), (Kind.Tie, 1), (Kind.Untie, 1),
        (Kind.Enter, 2), (Kind.Leave, 2), (Kind.Transfer, 1), (Kind.Recast, 1), (Kind.Replace, 2),
        (Kind.ChangePlaces, 4),
    }.SelectMany(each => Enumerable.Repeat(each.Kind, each.Lots))];

    private readonly Core core;
    private readonly Matching matching;
    private readonly DegreeRanks ranks;
    private readonly CoreChange change;
    private readonly CliqueRecaster recaster;
    private readonly List<int> clique = [];

    public CoreSteps(EdgeWalker walker)
        : base(walker)
    {
        int[] degrees = walker.Starter.Degrees().Out;
        (core, ranks) = (new(degrees), new(degrees));
        (matching, Weights) = (new(core), new(core, ranks.LargestClique));
        change = new(core, matching, Weights);
        recaster = new(core, ranks, Weights, change);
    }

    public enum Kind
    {
        Birth,
        Death,
        Toggle,
        Shift,
        Tie,
        Untie,
        Enter,
        Leave,
        Transfer,
        Recast,
        Replace,
        ChangePlaces,
    }

    public CountWeights Weights { get; }

    public override void Begin()
    {
        core.Read(Walker.Edges);
        matching.Read(Walker.Edges);
        change.Aim();
        Surplus = 0;
    }

    public override bool End(bool keep)
    {
        if (!keep)
            return false;
        matching.Write(Walker.Edges);
        bool isNew = !Array.TrueForAll(Walker.Edges, Walker.Has);
        Walker.Load(Walker.Edges);
        return isNew;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Step(ref Rng rng)
    {
        bool moved = Step(Lots[rng.Below(Lots.Length)], ref rng);
        Surplus = change.Surplus;
        return moved;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Step(Kind kind, ref Rng rng)
    {
        change.Clear();
        if (kind == Kind.Birth)
            return Birth(ref rng);
        if (core.MemberCount == 0)
            return false;
        int anchor = DrawMember(ref rng);
        ReadOnlySpan<int> near = core.Neighbors(anchor);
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
    private bool Birth(ref Rng rng)
    {
        int size = 3;
        while (rng.NextDouble() < Larger)
            size++;
        if (!change.Admits(Cliques.Triangles(size)))
            return false;
        for (clique.Clear(); clique.Count < size;)
        {
            if (DrawNode(size - 1, ref rng) is not { } node || (clique is [] && !core.Neighbors(node).IsEmpty))
                return false;
            clique.Add(node);
        }

        Cliques.Link(CollectionsMarshal.AsSpan(clique), change.Added);
        return change.Try(-LogChanceOfBirth(size), ref rng, hasAnchor: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Death(int anchor, ReadOnlySpan<int> near, ref Rng rng)
    {
        if (!change.Admits(-Cliques.Triangles(near.Length + 1)))
            return false;
        foreach (int neighbor in near)
        {
            if (!Surrounds(neighbor, anchor))
                return false;
            change.Removed.Add(new(anchor, neighbor));
        }

        Cliques.Link(near, change.Removed);
        return change.Try(LogChanceOfBirth(near.Length + 1), ref rng, reverseHasAnchor: false);
    }

    /// <summary>A pair of the anchor's neighbours gains or loses its edge; or of two pairs, one does each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Toggle(ReadOnlySpan<int> near, int pairs, ref Rng rng)
    {
        for (int pair = 0; pair < pairs && near.Length > 2; pair++)
        {
            var (one, other) = rng.Below(near.Length, near.Length);
            (core.Links(near[one], near[other]) ? change.Removed : change.Added).Add(new(near[one], near[other]));
        }

        return near.Length > 2 && (pairs == 1 || change.Removed.Count == 1) && change.Try(0, ref rng);
    }

    /// <summary>A node is tied to both ends of an edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Tie(int anchor, ReadOnlySpan<int> near, ref Rng rng)
    {
        if (DrawNode(2, ref rng) is not { } node)
            return false;
        change.Added.Add(new(node, anchor));
        change.Added.Add(new(node, near[rng.Below(near.Length)]));
        return change.Try(LogOddsOfUntying(near.Length), ref rng);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Untie(int anchor, ReadOnlySpan<int> near, ref Rng rng)
    {
        var (node, other) = rng.Below(near.Length, near.Length);
        if (near.Length < 3 || !core.Links(near[node], near[other]))
            return false;
        change.Removed.Add(new(near[node], anchor));
        change.Removed.Add(new(near[node], near[other]));
        return change.Try(-LogOddsOfUntying(near.Length - 1), ref rng);
    }

    /// <summary>A node joins the anchor's clique: it is linked to all there that have a stub to spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Enter(int anchor, ReadOnlySpan<int> near, ref Rng rng)
    {
        if (core.Spare(anchor) == 0)
            return false;
        clique.Clear();
        clique.Add(anchor);
        foreach (int neighbor in near)
        {
            if (core.Spare(neighbor) > 0)
                clique.Add(neighbor);
        }

        if (clique.Count < 3 || DrawNode(clique.Count, ref rng) is not { } node || core.AreNear(node, anchor))
            return false;
        foreach (int member in clique)
            change.Added.Add(new(node, member));
        return change.TryLarge(LogOddsOfLeaving(clique.Count, near.Length + 1), Cliques.Edges(clique.Count), ref rng);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Leave(int anchor, ReadOnlySpan<int> near, ref Rng rng)
    {
        if (near.Length < 3)
            return false;
        int node = near[rng.Below(near.Length)];
        foreach (int neighbor in near)
        {
            if (neighbor == node || core.Links(node, neighbor))
                change.Removed.Add(new(node, neighbor == node ? anchor : neighbor));
            else if (core.Spare(neighbor) > 0)
                return false;
        }

        int links = change.Removed.Count;
        return links >= 3 && change.TryLarge(-LogOddsOfLeaving(links, near.Length), -Cliques.Edges(links), ref rng);
    }

    /// <summary>A node leaves one clique for another at once, as a graph with it in neither can be very rare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Transfer(int anchor, ReadOnlySpan<int> near, ref Rng rng)
    {
        int node = near[rng.Below(near.Length)], host = DrawMember(ref rng), size = core.Neighbors(host).Length + 1;
        if (near.Length < 3 || core.Spare(node) + near.Length < size || !Surrounds(node, anchor)
            || core.AreNear(host, anchor))
            return false;
        Link(node, anchor, change.Removed);
        Link(node, host, change.Added);
        return change.TryLarge(
            core.Log(near.Length) - core.Log(size), Cliques.Edges(size) - Cliques.Edges(near.Length), ref rng);
    }

    /// <summary>A neighbour hands its edges around the anchor to an outsider.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Replace(int anchor, ReadOnlySpan<int> near, ref Rng rng)
    {
        int node = near[rng.Below(near.Length)];
        if (DrawNode(core.Shared(anchor, node) + 1, ref rng) is not { } heir || Skips(node, heir, near.Length, ref rng)
            || core.AreNear(heir, anchor))
            return false;
        foreach (int neighbor in near)
        {
            if (neighbor == node || core.Links(node, neighbor))
                HandOver(neighbor == node ? anchor : neighbor, node, heir);
        }

        return change.TryLarge(0, 0, ref rng);
    }

    /// <summary>Two nodes of near degree change places in the core.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ChangePlaces(int one, ref Rng rng)
    {
        int distance = 1 + rng.Below(2 << rng.Below(Scales));
        if (ranks.Below(one, rng.Below(2) == 0 ? distance : -distance) is not { } other)
            return false;
        int own = core.Neighbors(one).Length, others = core.Neighbors(other).Length;
        if (own > core.Degree(other) || others > core.Degree(one) || Skips(one, other, Math.Max(own, others), ref rng))
            return false;
        foreach (var (giver, taker) in (ReadOnlySpan<Edge>)[new(one, other), new(other, one)])
        {
            foreach (int neighbor in core.Neighbors(giver))
            {
                if (neighbor != taker && !core.Links(taker, neighbor))
                    HandOver(neighbor, giver, taker);
            }
        }

        return change.Removed.Count > 0 && change.TryLarge(0, 0, ref rng);
    }

    /// <summary>
    /// Mostly true of a step that puts one node in another's place to little effect: in a small clique, which birth and
    /// death renew, or between equal degrees.
    /// </summary>
    private bool Skips(int one, int other, int coreDegree, ref Rng rng) =>
        (coreDegree <= SmallDegree || core.Degree(one) == core.Degree(other)) && rng.Below(Rarity) > 0;

    /// <summary>Whether a neighbour of the anchor is linked to all the others.</summary>
    private bool Surrounds(int node, int anchor) => core.Shared(anchor, node) == core.Neighbors(anchor).Length - 1;

    /// <summary>Lists the edges from a node to the anchor and to the anchor's other neighbours.</summary>
    private void Link(int node, int anchor, List<Edge> edges)
    {
        edges.Add(new(node, anchor));
        foreach (int neighbor in core.Neighbors(anchor))
        {
            if (neighbor != node)
                edges.Add(new(node, neighbor));
        }
    }

    private void HandOver(int neighbor, int giver, int taker)
    {
        change.Removed.Add(new(giver, neighbor));
        change.Added.Add(new(taker, neighbor));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawMember(ref Rng rng) => core.Members[rng.Below(core.MemberCount)];

    /// <summary>Uniform among the nodes of at least this degree; null if it then lacks as many spare stubs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int? DrawNode(int stubs, ref Rng rng)
    {
        ReadOnlySpan<int> nodes = ranks.From(stubs);
        return !nodes.IsEmpty && nodes[rng.Below(nodes.Length)] is var node && core.Spare(node) >= stubs ? node : null;
    }

    private double LogNodes(int degree) => core.Log(ranks.From(degree).Length);

    /// <summary>That of its size, times that of drawing its first node and then the others in any order.</summary>
    private double LogChanceOfBirth(int size)
    {
        double log = ((size - 3) * Math.Log(Larger)) + Math.Log(1 - Larger) - (size * LogNodes(size - 1));
        for (int others = 2; others < size; others++)
            log += core.Log(others);
        return log;
    }

    /// <summary>Untying draws two of the anchor's neighbours, and tying one of them and any node.</summary>
    private double LogOddsOfUntying(int untiedNeighbors) =>
        core.Log(untiedNeighbors) + LogNodes(2) - (2 * core.Log(untiedNeighbors + 1));

    /// <summary>Leaving draws one of the anchor's neighbours, and entering any node with the degree for it.</summary>
    private double LogOddsOfLeaving(int links, int neighbors) => LogNodes(links) - core.Log(neighbors);
}
