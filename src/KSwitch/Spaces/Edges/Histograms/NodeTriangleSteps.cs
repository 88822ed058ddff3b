using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KSwitch.Constraints;
using KSwitch.Spaces.Edges.Moves;
using KSwitch.Switching;
using KSwitch.Switching.Sets;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>
/// For each node's triangles: keeps only how many nodes of each degree have each count, and then deals the labels.
/// </summary>
/// <remarks>
/// Far more graphs meet that than meet the constraint, so the walk comes back far sooner. A step is a swap, or hands an
/// edge to a node of one degree less, so that the two change degrees. Both are symmetric and read no names, so the
/// dealing is exact as it is for <see cref="EdgeSteps"/>.
/// </remarks>
internal sealed unsafe class NodeTriangleSteps : RankSteps
{
    /// <summary>
    /// A step that changes the counts by more than this in all seldom passes, and is tried half as often for each two
    /// units more, as its reverse is. It also is for each triangle that it loses, which the verdict takes back.
    /// </summary>
    private const int FreeUnits = 6;

    private readonly int[] ends, ownCounts;
    private readonly NodeRows rows;
    private readonly DegreeClasses classes;
    private readonly LabelDealer dealer;

    private NodeTriangleSteps(EdgeWalker walker, int[] ownCounts, RankLedger ledger)
        : base(walker, ledger, ownCounts.Length)
    {
        int[] degrees = walker.Starter.Degrees().Out;
        (this.ownCounts, classes) = (ownCounts, new(degrees));
        (ends, rows) = (new int[2 * walker.Edges.Length], new(walker.Starter));
        dealer = new([.. Enumerable.Range(0, degrees.Length)], [.. degrees.Zip(ownCounts, LabelDealer.Role)]);
    }

    /// <summary>Needs a small graph that keeps nothing else.</summary>
    public static void Offer(EdgeSpace space, Mixture mixture)
    {
        if (space is not { IsConstrained: true, Model.Rules: [var rule], Starter.NodeCount: <= NodeRows.MostNodes }
            || rule.Traits.Find<KeepsNodeTriangles>()?.Counts.Value is not { } counts)
            return;
        RankLedger NewLedger() => new(space.Starter.Degrees().Out, counts);
        if (NewLedger().ByLevel.Length > MostLevels)
            return;
        TunedRuns.Relieve<Detours>(space, mixture, Relief, detours => new(
            "steps among roles", StepsPerTrial, own => new NodeTriangleSteps(own, counts, NewLedger()), detours));
    }

    public override void Begin()
    {
        MemoryMarshal.Cast<Edge, int>(Walker.Edges).CopyTo(ends);
        rows.Fill(Walker.Edges);
        ownCounts.CopyTo(Counts, 0);
        classes.Reset();
        base.Begin();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Step(ref Rng rng)
    {
        var (end, other) = rng.Below(ends.Length, 2 * ends.Length);
        return other < ends.Length ? Swap(end, other, ref rng) : HandOver(end, ref rng);
    }

    protected override void Write(Span<Edge> edges)
    {
        int[] names = dealer.Deal(node => LabelDealer.Role(classes.Degrees[node], Counts[node]), ref Walker.Rng);
        for (int slot = 0; slot < edges.Length; slot++)
            edges[slot] = new(names[ends[2 * slot]], names[ends[(2 * slot) + 1]]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsTried(int units, int gain, ref Rng rng) =>
        BitOperations.LeadingZeroCount(rng.Next()) >= (Positive(units - FreeUnits) >> 1) + Positive(-gain);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Positive(int number) => number & ~(number >> 31);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Size(int change) => (change ^ (change >> 31)) - (change >> 31);

    /// <summary>The two nodes at these ends change places.</summary>
    /// <remarks>It reads the rows as they stand, as <see cref="NodeRows.GainOfSwap"/> does.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Swap(int end, int other, ref Rng rng)
    {
        int a = ends[end ^ 1], b = ends[end], c = ends[other ^ 1], d = ends[other];
        ulong* ofA = rows.Out(a), ofB = rows.Out(b), ofC = rows.Out(c), ofD = rows.Out(d);
        int ab = 0, cd = 0, ad = -(Bit(ofA, c) + Bit(ofB, d)), cb = ad, thirds = 2 * ad, words = rows.Length;
        for (int word = 0; word < words; word++)
        {
            ab += BitOperations.PopCount(ofA[word] & ofB[word]);
            cd += BitOperations.PopCount(ofC[word] & ofD[word]);
            ad += BitOperations.PopCount(ofA[word] & ofD[word]);
            cb += BitOperations.PopCount(ofC[word] & ofB[word]);
            thirds += BitOperations.PopCount((ofA[word] ^ ofC[word]) & (ofB[word] ^ ofD[word]));
        }

        int units = thirds + Size(ad - ab) + Size(cb - ab) + Size(cb - cd) + Size(ad - cd);
        if ((a == d) | (c == b) | ((Bit(ofA, d) | Bit(ofC, b)) != 0) | !IsTried(units, ad + cb - ab - cd, ref rng))
            return false;
        for (int word = 0; word < words; word++)
        {
            ulong own = InWord(a, word) | InWord(b, word) | InWord(c, word) | InWord(d, word);
            Shift(word, (ofA[word] ^ ofC[word]) & (ofB[word] ^ ofD[word]) & ~own, losing: ofA[word] ^ ofD[word]);
        }

        Change(a, Counts[a] + ad - ab);
        Change(b, Counts[b] + cb - ab);
        Change(c, Counts[c] + cb - cd);
        Change(d, Counts[d] + ad - cd);
        if (!Accepts(ad + cb - ab - cd, ref rng))
            return false;
        rows.Swap(a, b, c, d);
        (ends[end], ends[other]) = (d, b);
        return true;
    }

    /// <summary>The node at this end hands it to one of a degree less, and each takes the other's place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HandOver(int end, ref Rng rng)
    {
        int giver = ends[end], far = ends[end ^ 1], taker = classes.DrawBelow(giver, ref rng);
        ulong* ofFar = rows.Out(far), ofOld = rows.Out(giver), ofNew = rows.Out(taker);
        int lost = 0, won = -Bit(ofOld, taker), thirds = won, words = rows.Length;
        for (int word = 0; word < words; word++)
        {
            lost += BitOperations.PopCount(ofFar[word] & ofOld[word]);
            won += BitOperations.PopCount(ofFar[word] & ofNew[word]);
            thirds += BitOperations.PopCount(ofFar[word] & (ofOld[word] ^ ofNew[word]));
        }

        int ofGiver = Counts[giver] - lost, ofTaker = Counts[taker] + won;
        int units = thirds + Size(won - lost) + Size(ofTaker - Counts[giver]) + Size(ofGiver - Counts[taker]);
        if ((taker == far) | (Bit(ofFar, taker) != 0) | !IsTried(units, won - lost, ref rng))
            return false;
        for (int word = 0; word < words; word++)
            Shift(word, ofFar[word] & (ofOld[word] ^ ofNew[word]) & ~InWord(giver, word), losing: ofOld[word]);

        // Each class sees one of its counts become the newcomer's.
        Change(far, Counts[far] + won - lost);
        Change(giver, ofTaker);
        Change(taker, ofGiver);
        if (!Accepts(won - lost, ref rng))
            return false;
        rows.Replace(new(giver, far), new(ends[end] = taker, far));
        (Counts[giver], Counts[taker]) = (ofGiver, ofTaker);
        classes.Exchange(giver, taker);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Accepts(int gain, ref Rng rng) => Accepts(classes.Degrees, Math.Log(2) * gain, ref rng);
}
