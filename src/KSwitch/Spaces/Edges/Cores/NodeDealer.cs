using System.Runtime.CompilerServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>Deals the nodes of highest degree to moulds, about as often as the model has them there.</summary>
internal sealed class NodeDealer
{
    /// <summary>At most this many nodes are dealt. For a place that more nodes could fill, none are scarce.</summary>
    public const int MostCandidates = 256;

    private readonly Core core;
    private readonly (int Node, int Count)[] kinds;
    private readonly int[] kindOf;
    private readonly bool[] isFree;
    private readonly WeightedSets sets = new(MostCandidates);

    public NodeDealer(Core core, DegreeRanks ranks)
    {
        LeastDegree = Enumerable.Range(2, int.MaxValue - 2).First(least => ranks.From(least).Length <= MostCandidates);
        (this.core, Candidates) = (core, [.. ranks.From(LeastDegree)]);
        (kindOf, isFree) = (new int[core.Starts.Length], new bool[core.Starts.Length]);
        var alike = Candidates.Select(node => (node, Halves: core.Halves(new(node, node))))
            .GroupBy(each => (core.Degree(each.Halves.Source), core.Degree(each.Halves.Target)), each => each.node);
        kinds = [.. alike.Select(nodes => (nodes.First(), nodes.Count()))];
        foreach (var (kind, nodes) in alike.Index())
            nodes.ToList().ForEach(node => kindOf[node] = kind);
    }

    public int LeastDegree { get; }

    /// <summary>The nodes of that degree or more, from the highest.</summary>
    public int[] Candidates { get; }

    /// <summary>The ways in which a node of this degree can choose so many of its stubs.</summary>
    public static double Ways(int degree, int stubs)
    {
        double ways = degree >= stubs ? 1 : 0;
        for (; degree > stubs; degree--)
            ways *= degree / (double)(degree - stubs);
        return ways;
    }

    public Casting Cast(IEnumerable<Mould> moulds) => new([.. moulds], kinds);

    /// <summary>Draws the nodes of one mould after another.</summary>
    /// <param name="offered">The candidates that are free to be dealt, in their order.</param>
    /// <param name="casting">The moulds.</param>
    /// <param name="nodes">Receives the nodes.</param>
    /// <param name="rng">The generator.</param>
    /// <returns>The logarithm of the chance of that deal. It is not finite if there is none.</returns>
    public double Draw(ReadOnlySpan<int> offered, Casting casting, Span<int> nodes, ref Rng rng) =>
        Deal(offered, casting, nodes, draws: true, ref rng);

    /// <summary>The logarithm of the chance that <see cref="Draw"/> would give these nodes.</summary>
    public double LogChance(ReadOnlySpan<int> offered, Casting casting, Span<int> nodes) =>
        Deal(offered, casting, nodes, draws: false, ref Unsafe.NullRef<Rng>());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Deal(ReadOnlySpan<int> offered, Casting casting, Span<int> nodes, bool draws, ref Rng rng)
    {
        foreach (int node in offered)
            isFree[node] = true;
        double log = 0;
        for (int mould = 0; mould < casting.Moulds.Length; mould++)
        {
            var ((size, count, _), odds) = (casting.Moulds[mould], casting.Odds[mould]);
            sets.Clear();
            foreach (int node in offered)
            {
                if (isFree[node] && odds[kindOf[node]] > 0)
                    sets.Add(node, odds[kindOf[node]]);
            }

            double total = sets.Total(count), product = 1;
            if (!double.IsNormal(total))
                return double.NaN;
            if (draws)
                sets.Draw(nodes[..count], ref rng);
            for (int place = 0; place < count; place++)
            {
                // The set is then cut into parts, in any of the ways alike.
                product *= odds[kindOf[nodes[place]]];
                log += core.Log((place % size) + 1) - core.Log(place + 1);
                isFree[nodes[place]] = false;
            }

            log += Math.Log(product / total);
            nodes = nodes[count..];
        }

        return log;
    }
}
