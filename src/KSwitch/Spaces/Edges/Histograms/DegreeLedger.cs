using System.Runtime.CompilerServices;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>How far a loose graph's histogram of degrees is from the starter's.</summary>
/// <remarks>
/// Level k counts the nodes of degree above k, less the starter's. So a hub that drifts into a gap of the histogram
/// pays for each step, and is led back. With direction each side has its levels, and each pair of an out-degree and an
/// in-degree has an account too, as the two histograms alone do not fix the joint one.
/// </remarks>
/// <param name="graph">The graph, which is to be on target at each <see cref="Reset"/>.</param>
/// <param name="mostDegree">Nodes of higher degree keep theirs. Hubs would stray often, and for no use.</param>
internal sealed class DegreeLedger(LooseGraph graph, int mostDegree)
{
    public const int MostDegree = 48, Levels = 2 * MostDegree;

    /// <summary>Each of four ends may post to a level and to two pairs.</summary>
    private const int MostPosts = 12;

    private readonly bool hasPairs = graph.Starter.Kind == GraphKind.Directed;
    private readonly int[] accounts = new int[Levels + ((mostDegree + 1) * (mostDegree + 1))];
    private readonly (int Account, int Sign)[] posted = new (int, int)[MostPosts];
    private int posts, pendingDistance;
    private double pendingTilt;

    /// <summary>The sum of how far each account is off; 0 exactly when the histograms are equal.</summary>
    public int Distance { get; private set; }

    public ReadOnlySpan<int> ByLevel => accounts.AsSpan(0, Levels);

    public void Reset()
    {
        Array.Clear(accounts);
        Distance = 0;
    }

    /// <summary>
    /// The rise in energy if an edge took the place of another, with which it shares one end or no node; infinite if
    /// that is not allowed. <see cref="Conclude"/> must follow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Foresee(Edge old, Edge edge, HistogramPotential potential)
    {
        (posts, pendingDistance, pendingTilt) = (0, Distance, 0);
        bool isAllowed = Shift(old.Source, edge.Source, LooseGraph.Out, potential.Tilts)
            && Shift(old.Target, edge.Target, LooseGraph.In, potential.Tilts);
        return isAllowed
            ? pendingTilt + potential.OfDistance(pendingDistance) - potential.OfDistance(Distance)
            : double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Conclude(bool accepted)
    {
        if (accepted)
        {
            Distance = pendingDistance;
            return true;
        }

        foreach (var (account, sign) in posted.AsSpan(0, posts))
            accounts[account] -= sign;
        return false;
    }

    /// <summary>Posts that one node hands an end to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Shift(int giver, int taker, int side, double[] tilts)
    {
        if (giver == taker)
            return true;
        int lost = graph.Degree(giver, side) - 1, won = graph.Degree(taker, side);
        if (Math.Max(lost, won) >= mostDegree || (hasPairs && !ShiftPairs(giver, taker, side)))
            return false;
        int first = graph.IsUndirected ? 0 : side * MostDegree;
        Post(first + lost, -1);
        Post(first + won, +1);
        pendingTilt += tilts[first + won] - tilts[first + lost];
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ShiftPairs(int giver, int taker, int side)
    {
        if (Math.Max(graph.Degree(giver, 1 - side), graph.Degree(taker, 1 - side)) > mostDegree)
            return false;
        int step = side == LooseGraph.Out ? mostDegree + 1 : 1, giving = PairOf(giver), taking = PairOf(taker);
        Post(giving, -1);
        Post(giving - step, +1);
        Post(taking, -1);
        Post(taking + step, +1);
        return true;
    }

    private int PairOf(int node) =>
        Levels + (graph.Degree(node, LooseGraph.Out) * (mostDegree + 1)) + graph.Degree(node, LooseGraph.In);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Post(int account, int sign)
    {
        // It comes nearer if the signs differ. Arithmetic, as no branch could be predicted.
        pendingDistance += 1 | ((accounts[account] * sign) >> 31);
        accounts[account] += sign;
        posted[posts++] = (account, sign);
    }
}
