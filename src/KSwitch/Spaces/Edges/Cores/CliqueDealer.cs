using System.Runtime.CompilerServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>Deals nodes to cliques of given sizes, about as often as the graphs of the model have them there.</summary>
/// <remarks>The largest cliques draw first, and those of one size together, by the odds of their casting.</remarks>
/// <param name="core">The core.</param>
/// <param name="candidates">The nodes that may ever be dealt, by falling degree.</param>
/// <param name="shapes">Gives the weights.</param>
internal sealed class CliqueDealer(Core core, int[] candidates, NearCliques shapes)
{
    private const int MostRemembered = 1 << 12;

    private readonly (int Degree, int Count)[] classes =
        [.. candidates.CountBy(core.Degree).Select(each => (each.Key, each.Value))];

    private readonly Dictionary<string, Casting> remembered = [];
    private readonly WeightedSets sets = new(candidates.Length);
    private readonly bool[] isFree = new bool[core.Starts.Length];

    /// <summary>For these sizes, from the largest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Casting CastingOf(ReadOnlySpan<int> sizes)
    {
        Span<char> key = stackalloc char[sizes.Length + 1];
        for (int place = 0; place < sizes.Length; place++)
            key[place] = (char)sizes[place];
        key[^1] = (char)shapes.Grade;
        if (remembered.Count > MostRemembered)
            remembered.Clear();
        var lookup = remembered.GetAlternateLookup<ReadOnlySpan<char>>();
        return lookup.TryGetValue(key, out Casting? known) ? known : lookup[key] = new([.. sizes], classes, shapes);
    }

    /// <summary>Draws the nodes of the cliques.</summary>
    /// <param name="offered">The candidates that are free to be dealt, in their order.</param>
    /// <param name="casting">The cliques.</param>
    /// <param name="nodes">Receives the nodes, clique after clique.</param>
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
        foreach (var (size, count, odds) in casting.Groups)
        {
            sets.Clear();
            foreach (int node in offered)
            {
                if (isFree[node] && odds[core.Degree(node)] > 0)
                    sets.Add(node, odds[core.Degree(node)]);
            }

            double total = sets.Total(count), product = 1;
            if (!double.IsNormal(total))
                return double.NaN;
            if (draws)
                sets.Draw(nodes[..count], ref rng);
            for (int place = 0; place < count; place++)
            {
                // The set is then cut into cliques, in any of the ways alike.
                product *= odds[core.Degree(nodes[place])];
                log += core.Log((place % size) + 1) - core.Log(place + 1);
                isFree[nodes[place]] = false;
            }

            log += Math.Log(product / total);
            nodes = nodes[count..];
        }

        return log;
    }
}
