using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>Melts the large cliques and casts them anew, with a node more in one, or fewer in one, or both.</summary>
/// <remarks>
/// Where few nodes have the degree for a clique, it can grow only if nearly all of them are in it and none in another,
/// and it then lacks the edges that the rest have no stubs for. One node or edge at a time, that would seldom come
/// about. Here the <see cref="NodeDealer"/> draws the nodes, and <see cref="NearCliques"/> the edges. Only cliques
/// that touch nothing else in the core take part. The new ones are such too, so the reverse chooses among as many
/// cliques, and deals among the same nodes.
/// </remarks>
internal sealed class CliqueRecaster
{
    private const int MostCandidates = NodeDealer.MostCandidates, MostRemembered = 1 << 12;

    /// <summary>The resizings that a step draws in turn. Most are hopeless, and end before any node is dealt.</summary>
    private const int Attempts = 12;

    /// <summary>One in this many of those that leave the sizes as they are goes on.</summary>
    private const int SameSizeLots = 4;

    /// <summary>None goes on that is expected to change the count by more than this many times its reach.</summary>
    private const double MostJump = 1.25;

    /// <summary>
    /// Plans are believed up to this difference of logarithms. Where they overstate it, the walk is held up by as much.
    /// </summary>
    private const double MostTrust = 4;

    private readonly Core core;
    private readonly CountWeights weights;
    private readonly CoreChange change;
    private readonly NearCliques shapes;
    private readonly NodeDealer dealer;
    private readonly Dictionary<string, Plan> plans = [];

    /// <summary>A clique is large if all that have the degree for it can be dealt.</summary>
    private readonly int leastSize;

    /// <summary>For each node, the last search that found it.</summary>
    private readonly long[] marks;

    /// <summary>The nodes of the large cliques as they were found, and each clique's size and start there.</summary>
    private readonly List<int> found = [];

    private readonly List<(int Size, int Start)> cliques = [];
    private readonly List<int> offered = [];
    private readonly int[] oldNodes = new int[MostCandidates], newNodes = new int[MostCandidates + 1];
    private readonly int[] sizes = new int[MostCandidates];
    private long mark;

    public CliqueRecaster(Core core, DegreeRanks ranks, CountWeights weights, CoreChange change)
    {
        (this.core, this.weights, this.change, dealer) = (core, weights, change, new(core, ranks));
        (shapes, marks, leastSize) = (new(core, weights), new long[core.Starts.Length], dealer.LeastDegree + 1);
    }

    private Span<int> Sizes => sizes.AsSpan(0, cliques.Count);

    /// <summary>Whether any attempt changed the core. Each is in balance, and so the series is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Step(ref Rng rng)
    {
        Gather();
        bool moved = false;
        for (int attempt = 0; attempt < Attempts && cliques.Count > 0; attempt++)
        {
            if (!Try(ref rng))
                continue;
            moved = true;
            Gather();
        }

        return moved;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Try(ref Rng rng)
    {
        Span<int> resized = stackalloc int[cliques.Count];
        Sizes.CopyTo(resized);
        if (!Resize(resized, ref rng) || (resized.SequenceEqual(Sizes) && rng.Below(SameSizeLots) > 0))
            return false;
        Plan old = PlanOf(Sizes), cast = PlanOf(resized);

        // A first verdict by the plans alone, which the last one takes back.
        double gain = Math.Clamp(cast.LogWeight - old.LogWeight, -MostTrust, MostTrust);
        return Math.Abs(cast.Triangles - old.Triangles) <= MostJump * weights.Reach
            && rng.NextDouble() < Math.Exp(gain) && Try(old.Casting, cast.Casting, resized, -gain, ref rng);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Try(Casting old, Casting cast, ReadOnlySpan<int> resized, double odds, ref Rng rng)
    {
        change.Clear();
        ReadOnlySpan<int> free = CollectionsMarshal.AsSpan(offered);
        int more = 0;
        odds -= dealer.Draw(free, cast, newNodes, ref rng);
        for (int place = 0, start = 0; place < resized.Length; start += resized[place++])
        {
            if (!double.IsFinite(odds) || !shapes.Draw(newNodes.AsSpan(start, resized[place]), ref rng))
                return false;
            var (logChance, triangles) = shapes.List(newNodes.AsSpan(start, resized[place]), change.Added);
            (odds, more) = (odds - logChance, more + triangles);
        }

        for (int place = 0, start = 0; place < resized.Length; start += sizes[place++])
        {
            shapes.Read(oldNodes.AsSpan(start, sizes[place]));
            var (logChance, triangles) = shapes.List(oldNodes.AsSpan(start, sizes[place]), change.Removed);
            (odds, more) = (odds + logChance, more - triangles);
        }

        // New names alone are not worth carrying out.
        return more != 0 && change.Admits(more) && double.IsFinite(odds += dealer.LogChance(free, old, oldNodes))
            && change.TryLarge(odds, more, ref rng, hasAnchors: false);
    }

    /// <summary>For these sizes, from the largest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Plan PlanOf(ReadOnlySpan<int> wanted)
    {
        Span<char> key = stackalloc char[wanted.Length + 1];
        for (int place = 0; place < wanted.Length; place++)
            key[place] = (char)wanted[place];
        key[^1] = (char)shapes.Grade;
        if (plans.Count > MostRemembered)
            plans.Clear();
        var lookup = plans.GetAlternateLookup<ReadOnlySpan<char>>();
        return lookup.TryGetValue(key, out Plan? known) ? known : lookup[key] = NewPlan([.. wanted]);
    }

    private Plan NewPlan(int[] wanted)
    {
        Casting casting = dealer.Cast(wanted.CountBy(size => size).Select(alike =>
            new Mould(alike.Key, alike.Key * alike.Value, node => shapes.Weight(core.Degree(node), alike.Key))));
        double opened = casting.Mean((node, mould) => NearCliques.Opens(core.Degree(node), mould.Size));
        return new(casting, casting.LogWays + wanted.Sum(shapes.LogWeight), wanted.Sum(Cliques.Triangles) - opened);
    }

    /// <summary>Draws a clique or none to grow, and another to shrink; the reverse draws them the other way.</summary>
    private bool Resize(Span<int> sizes, ref Rng rng)
    {
        var (growing, shrinking) = rng.Below(sizes.Length + 1, sizes.Length + 1);
        if (growing < sizes.Length)
            sizes[growing]++;
        if (shrinking < sizes.Length)
            sizes[shrinking]--;
        sizes.Sort();
        sizes.Reverse();
        return sizes[^1] >= leastSize && sizes[0] <= NearCliques.Largest;
    }

    /// <summary>Lists the large cliques from the largest, and the nodes that are in them or outside the core.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather()
    {
        found.Clear();
        cliques.Clear();
        offered.Clear();
        long first = mark + 1;
        Span<bool> isClique = stackalloc bool[MostCandidates];
        foreach (int node in dealer.Candidates)
        {
            if (marks[node] < first)
            {
                bool isLarge = IsInLargeClique(node);
                isClique[(int)(mark - first)] = isLarge;
            }

            if (isClique[(int)(marks[node] - first)] || core.Neighbors(node).IsEmpty)
                offered.Add(node);
        }

        cliques.Sort((a, b) => (b.Size, b.Start).CompareTo((a.Size, a.Start)));
        for (int place = 0, start = 0; place < cliques.Count; start += sizes[place++])
            found.CopyTo(cliques[place].Start, oldNodes, start, sizes[place] = cliques[place].Size);
    }

    /// <summary>Searches the candidates in the node's piece of the core, and lists it if it is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsInLargeClique(int first)
    {
        var (start, isClosed, leastLinks) = (found.Count, true, int.MaxValue);
        found.Add(first);
        marks[first] = ++mark;
        for (int done = start; done < found.Count; done++)
        {
            leastLinks = Math.Min(leastLinks, core.Neighbors(found[done]).Length);
            foreach (int node in core.Neighbors(found[done]))
            {
                if (marks[node] == mark)
                    continue;
                isClosed &= core.Degree(node) >= leastSize - 1;
                if (core.Degree(node) >= leastSize - 1)
                    found.Add(node);
                marks[node] = mark;
            }
        }

        int size = found.Count - start;
        bool isLarge = isClosed && size >= leastSize && NearCliques.Allows(size, leastLinks);
        if (isLarge)
            cliques.Add((size, start));
        return isLarge;
    }

    /// <summary>Cliques of some sizes: about what all graphs with those weigh, and their triangles.</summary>
    private sealed record Plan(Casting Casting, double LogWeight, double Triangles);
}
