using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KSwitch.Switching;
using MathNet.Numerics;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>Draws the edges of a clique, less those that its nodes lack the stubs for and a few more.</summary>
/// <remarks>
/// Each node has a gap for each stub that it is short of. Some further gaps are dealt, so that there is an even number,
/// and then all are paired at random: those pairs are the missing edges. The chances follow W and the weights roughly,
/// which is all that Hastings' ratio needs.
/// </remarks>
internal sealed class NearCliques(Core core, CountWeights weights)
{
    /// <summary>The most nodes, so that a word holds a node's missing edges.</summary>
    public const int Largest = 64;

    /// <summary>The most stubs that a node may be short of, and the most edges that it may miss.</summary>
    private const int MostShort = 6, MostGaps = 7;

    /// <summary>Bounds on the chance of each further missing edge.</summary>
    private const double LeastFurther = 0.01, MostFurther = 0.4;

    /// <summary>About how many other gaps a gap could be paired with.</summary>
    private const double Partners = 2;

    private const int GradesPerUnit = 8, MostGrade = 64;

    private readonly ulong[] missing = new ulong[Largest];
    private readonly double[] shares = new double[Largest];
    private readonly List<int> gaps = [];

    /// <summary>The chance of each further missing edge, in the clique at hand.</summary>
    private double furtherChance;

    /// <summary>The slope of the weights in coarse steps, so that what is worked out from it can be kept.</summary>
    public int Grade => (int)Math.Clamp(Math.Round(weights.Slope * GradesPerUnit), 0, MostGrade);

    /// <summary>
    /// Whether a piece whose nodes all have this many links counts as a clique. Any two of its nodes then have a
    /// neighbour in common, so every edge lies in a triangle.
    /// </summary>
    public static bool Allows(int size, int links) =>
        size <= Largest && 2 * links > size && size - 1 - links <= MostGaps;

    /// <summary>About how many triangles a clique of this size lacks for having a node of this degree.</summary>
    public static double Opens(int degree, int size) => Math.Max(0, size - 1 - degree) * (size - 2) / 2.0;

    /// <summary>The logarithm of what a clique weighs, in any one order of nodes that have no stub to spare.</summary>
    public double LogWeight(int size) =>
        (size * SpecialFunctions.FactorialLn(size - 1)) - SpecialFunctions.FactorialLn(size)
        - (Cliques.Edges(size) * Math.Log(core.Starts[^1])) + ((double)Cliques.Triangles(size) * Grade / GradesPerUnit);

    /// <summary>About how a node of this degree multiplies the weight of a clique of this size.</summary>
    public double Weight(int degree, int size)
    {
        int lack = size - 1 - degree;
        if (lack > MostShort)
            return 0;
        double weight = NodeDealer.Ways(degree, Math.Min(degree, size - 1));
        for (int gap = 0; gap < lack; gap++)
            weight *= Math.Sqrt(Partners * MissingEdge(size)) * Triangles(gap) / ((gap + 1) * (size - 1 - gap));
        return weight;
    }

    /// <summary>Draws which edges are missing. False if the gaps pair up into a loop or a copy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Draw(ReadOnlySpan<int> nodes, ref Rng rng)
    {
        Begin(nodes);
        int further = gaps.Count % 2;
        while (rng.NextDouble() < furtherChance)
            further += 2;
        for (; further > 0; further--)
        {
            int place = 0;
            for (double lot = rng.NextDouble(); place < nodes.Length - 1 && (lot -= shares[place]) >= 0;)
                place++;
            gaps.Add(place);
        }

        rng.Shuffle(CollectionsMarshal.AsSpan(gaps));
        for (int gap = 0; gap < gaps.Count; gap += 2)
        {
            var (one, other) = (gaps[gap], gaps[gap + 1]);
            if (one == other || (missing[one] >> other & 1) != 0)
                return false;
            (missing[one], missing[other]) = (missing[one] | (1UL << other), missing[other] | (1UL << one));
        }

        int most = 0;
        for (int place = 0; place < nodes.Length; place++)
            most = Math.Max(most, GapsAt(place));
        return Allows(nodes.Length, nodes.Length - 1 - most);
    }

    /// <summary>Reads off the core which edges are missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(ReadOnlySpan<int> nodes)
    {
        Begin(nodes);
        for (int place = 0; place < nodes.Length; place++)
        {
            bool misses = core.Neighbors(nodes[place]).Length < nodes.Length - 1;
            for (int other = 0; misses && other < nodes.Length; other++)
                missing[place] |= other == place || core.Links(nodes[place], nodes[other]) ? 0 : 1UL << other;
        }
    }

    /// <summary>Lists the edges of the clique that was last drawn or read.</summary>
    /// <returns>The logarithm of the chance of drawing just those, and about how many triangles they make.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double LogChance, int Triangles) List(ReadOnlySpan<int> nodes, List<Edge> edges)
    {
        var (log, all, further, triangles) = (0.0, 0, 0, (int)Cliques.Triangles(nodes.Length));
        for (int place = 0; place < nodes.Length; place++)
        {
            int own = GapsAt(place), needed = Lack(nodes, place);
            for (int gap = 1; gap <= own; gap++)
            {
                // Gaps are paired in one of (all − 1)!! ways, and those of one node are alike.
                log += core.Log(gap) - (++all % 2 == 0 ? core.Log(all - 1) : 0);
                log += gap > needed ? Math.Log(shares[place] * ++further / (gap - needed)) : 0;
                triangles += gap - 1;
            }

            for (int earlier = 0; earlier < place; earlier++)
            {
                if ((missing[place] >> earlier & 1) == 0)
                    edges.Add(new(nodes[place], nodes[earlier]));
            }
        }

        log += Math.Log((1 - furtherChance) * Math.Pow(furtherChance, further / 2));
        return (log, triangles - (all / 2 * (nodes.Length - 2)));
    }

    private int GapsAt(int place) => BitOperations.PopCount(missing[place]);

    private int Lack(ReadOnlySpan<int> nodes, int place) => Math.Max(0, nodes.Length - 1 - core.Degree(nodes[place]));

    /// <summary>The weight of this many triangles.</summary>
    private double Triangles(int count) => count == 0 ? 1 : Math.Exp((double)count * Grade / GradesPerUnit);

    /// <summary>It gives the bulk an edge and opens size − 2 triangles, of which two at one node share one.</summary>
    private double MissingEdge(int size) => core.Starts[^1] * Triangles(2 - size);

    /// <summary>Lists the gaps that the degrees call for, and each node's share of any further ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Begin(ReadOnlySpan<int> nodes)
    {
        Array.Clear(missing, 0, nodes.Length);
        gaps.Clear();
        double total = 0;
        for (int place = 0; place < nodes.Length; place++)
        {
            int lack = Lack(nodes, place), spare = core.Degree(nodes[place]) + lack - (nodes.Length - 1);
            for (int gap = 0; gap < lack; gap++)
                gaps.Add(place);
            total += shares[place] = Triangles(lack) / ((lack + 1) * (spare + 1));
        }

        foreach (ref double share in shares.AsSpan(0, nodes.Length))
            share /= total;
        furtherChance = Math.Clamp(MissingEdge(nodes.Length) * total * total / 2, LeastFurther, MostFurther);
    }
}
