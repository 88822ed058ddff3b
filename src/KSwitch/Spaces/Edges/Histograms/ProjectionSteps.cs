using System.Numerics;
using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Spaces.Edges.Moves;
using KSwitch.Switching;
using KSwitch.Switching.Sets;
using KSwitch.Walks;
using MathNet.Numerics;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>For the degrees of a projection: moves its members among the groups, which are the other side.</summary>
/// <remarks>
/// <para>
/// A group of one links nobody, so those are left out, and dealt uniformly afterwards. A graph without them stands for
/// as many as there are such deals, which is in proportion to 1 / Π f!, where a member has f stubs free.
/// </para>
/// <para>
/// Two members swap groups, or one hands a group to another that has a stub free, or the two exchange their degrees and
/// keep their groups. The last lets a hub take another's place in the projection at once. Each step is symmetric and
/// reads no names, so dealing the labels is exact as it is for <see cref="EdgeSteps"/>.
/// </para>
/// </remarks>
internal sealed unsafe class ProjectionSteps : RankSteps
{
    /// <summary>Of this many steps, one is an exchange, between members that rank up to the second apart.</summary>
    private const int Lots = 8, MostApart = 8;

    /// <summary>Each node has a row of bits.</summary>
    private const int MostNodes = 1 << 16;

    private readonly int first, members, words;
    private readonly int[] free, oneClass, loneGroups;
    private readonly bool[] isLone;
    private readonly DegreeClasses classes;
    private readonly LabelDealer dealer;

    /// <summary>The edges to groups of two or more, from their members, which are numbered from 0.</summary>
    private readonly Edge[] links;

    /// <summary>The groups that each pair shares.</summary>
    private readonly int[] shared;

    /// <summary>
    /// Rows of bits: an empty one and each group's members; and those with whom each member shares any, or just one.
    /// </summary>
    private readonly Words ofGroups, sharesAny, sharesOne;

    private ProjectionSteps(EdgeWalker walker, Range side, RankLedger ledger)
        : base(walker, ledger, side.End.Value - side.Start.Value)
    {
        var (outgoing, incoming) = walker.Starter.Degrees();
        int[] degrees = [.. outgoing.Zip(incoming, (one, other) => one + other)];
        (first, members) = side.GetOffsetAndLength(degrees.Length);
        isLone = [.. degrees.Select((degree, node) => degree == 1 && (uint)(node - first) >= members)];
        loneGroups = [.. Enumerable.Range(0, degrees.Length).Where(node => isLone[node])];
        (links, words) = (new Edge[walker.Edges.Length - loneGroups.Length], (members + 63) / 64);
        (free, oneClass, shared) = (new int[members], new int[members], new int[members * members]);
        (ofGroups, sharesAny, sharesOne) =
            (new((degrees.Length + 1L) * words), new(members * words), new(members * words));
        classes = new(degrees[side]);
        dealer = new([.. Enumerable.Range(0, members)], [.. degrees[side].Select(degree => (long)degree)]);
    }

    /// <summary>Needs a projection on few nodes, and no other constraint.</summary>
    public static void Offer(EdgeSpace space, Mixture mixture)
    {
        if (space is not { IsConstrained: true, Model.Rules: [var rule], Starter.NodeCount: <= MostNodes }
            || rule.Traits.Find<KeepsProjection>() is not var (side, lazy)
            || side.End.Value - side.Start.Value > NodeRows.MostNodes)
            return;
        int[] counts = lazy.Value[side];
        if (counts.Max() == 0)
            return;
        TunedRuns.Relieve<Detours>(space, mixture, Relief, detours => new(
            "members among groups",
            StepsPerTrial,
            own => new ProjectionSteps(own, side, new(new int[counts.Length], counts)),
            detours));
    }

    public override void Begin()
    {
        base.Begin();
        classes.Reset();
        classes.Degrees.CopyTo(free, 0);
        Array.Clear(shared);
        foreach (Words rows in (ReadOnlySpan<Words>)[ofGroups, sharesAny, sharesOne])
            rows.Clear();
        int count = 0;
        foreach (Edge edge in Walker.Edges)
        {
            var (member, group) = first == 0 ? edge : edge.Reversed;
            if (!isLone[group])
                Toggle(links[count++] = new(member - first, group), +1);
        }

        Array.Clear(Counts);
        for (int word = 0; word < members * words; word++)
            Counts[word / words] += BitOperations.PopCount(sharesAny.Start[word]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Step(ref Rng rng)
    {
        var (slot, lot) = rng.Below(links.Length, Lots);
        if (lot == 0)
            return Exchange(ref rng);
        var (other, anyone) = rng.Below(links.Length, members);
        bool swaps = lot % 2 == 0;
        Edge given = links[slot], taken = swaps ? links[other] : new(anyone, -1);
        if (!Accepts(given, taken, ref rng))
            return false;
        Toggle(given, -1);
        if (swaps)
        {
            Toggle(taken, -1);
            Toggle(links[other] = new(given.Source, taken.Target), +1);
        }

        Toggle(links[slot] = new(taken.Source, given.Target), +1);
        return true;
    }

    protected override void Write(Span<Edge> edges)
    {
        int[] names = dealer.Deal(member => classes.Degrees[member], ref Walker.Rng), lone = [.. loneGroups];
        Walker.Rng.Shuffle(lone.AsSpan());
        var owners = free.SelectMany((stubs, member) => Enumerable.Repeat(member, stubs));
        var dealt = owners.Zip(lone, (member, group) => new Edge(member, group));
        foreach (var (slot, (member, group)) in links.Concat(dealt).Index())
            edges[slot] = first == 0 ? new(names[member], group) : new(group, first + names[member]);
    }

    private ulong* MembersOf(int group) => ofGroups.Start + ((group + 1L) * words);

    private bool Exchange(ref Rng rng)
    {
        var (one, distance) = rng.Below(members, MostApart);
        int other = classes.After(one, 1 + distance), more = classes.Degrees[other] - classes.Degrees[one];
        if (more == 0 || free[other] < more)
            return false;
        double rise = SpecialFunctions.FactorialLn(free[one] + more) - SpecialFunctions.FactorialLn(free[one])
            + SpecialFunctions.FactorialLn(free[other] - more) - SpecialFunctions.FactorialLn(free[other]);
        if (!Passes(rise, rng.NextDouble(), 1))
            return false;
        (free[one], free[other]) = (free[one] + more, free[other] - more);
        classes.Exchange(one, other);
        return true;
    }

    /// <summary>The verdict on two members' changing groups. The second's is -1 if it gives a free stub.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Accepts(Edge given, Edge taken, ref Rng rng)
    {
        int one = given.Source, other = taken.Source, ofOne = Counts[one], ofOther = Counts[other];
        ulong* left = MembersOf(given.Target), joined = MembersOf(taken.Target);
        if ((Bit(left, other) | Bit(joined, one)) != 0 || (taken.Target < 0
            && rng.NextDouble() * (free[one] + 1) >= free[other]))
            return false;
        for (int word = 0; word < words; word++)
        {
            // Those in both groups stay with both members, and each of the rest loses one and wins the other.
            ulong behind = left[word] & ~joined[word] & ~InWord(one, word);
            ulong ahead = joined[word] & ~left[word] & ~InWord(other, word);
            int atOne = (one * words) + word, atOther = (other * words) + word;
            ulong lostByOne = behind & sharesOne.Start[atOne], wonByOne = ahead & ~sharesAny.Start[atOne];
            ulong lostByOther = ahead & sharesOne.Start[atOther], wonByOther = behind & ~sharesAny.Start[atOther];
            ofOne += BitOperations.PopCount(wonByOne) - BitOperations.PopCount(lostByOne);
            ofOther += BitOperations.PopCount(wonByOther) - BitOperations.PopCount(lostByOther);
            Shift(word, (lostByOne | lostByOther) ^ (wonByOne | wonByOther), losing: lostByOne | lostByOther);
        }

        Change(one, ofOne);
        Change(other, ofOther);
        return Accepts(oneClass, 0, ref rng);
    }

    /// <summary>Has a member join a group, or leave it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Toggle(Edge link, int sign)
    {
        var (member, group) = link;
        ulong* row = MembersOf(group);
        row[member >> 6] ^= 1UL << member;
        free[member] -= sign;
        for (int word = 0; word < words; word++)
        {
            for (ulong others = row[word] & ~InWord(member, word); others != 0; others &= others - 1)
            {
                int other = (word * 64) + BitOperations.TrailingZeroCount(others);
                int after = shared[(Math.Min(member, other) * members) + Math.Max(member, other)] += sign;
                int most = Math.Max(after, after - sign);
                if (most <= 2)
                    Flip(sharesOne, member, other);
                if (most == 1)
                    Flip(sharesAny, member, other);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Flip(Words rows, int one, int other)
    {
        rows.Start[(one * words) + (other >> 6)] ^= 1UL << other;
        rows.Start[(other * words) + (one >> 6)] ^= 1UL << one;
    }
}
