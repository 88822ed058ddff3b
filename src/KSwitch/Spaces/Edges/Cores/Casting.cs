using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>Parts of the core that are alike, and draw their nodes together.</summary>
/// <param name="Size">The nodes of one.</param>
/// <param name="Count">The nodes of all.</param>
/// <param name="Weight">How a node multiplies the weight of a graph, if it is in one.</param>
internal sealed record Mould(int Size, int Count, Func<int, double> Weight);

/// <summary>A rough account of the ways to fill some moulds with nodes, by a saddle point.</summary>
/// <remarks>
/// Each mould has a price, at which it would get just the nodes that it needs if all nodes chose for themselves. It
/// only steers proposals, so its errors cost time and nothing else.
/// </remarks>
internal sealed class Casting
{
    private const int PricingRounds = 100;

    /// <summary>Odds are kept within this factor of 1, so that their products stay finite.</summary>
    private const double MostOdds = 1e7;

    private readonly (int Node, int Count)[] kinds;

    /// <summary>For each mould and kind of node, its weight there at the price.</summary>
    private readonly double[][] priced;

    /// <param name="moulds">In the order in which they draw.</param>
    /// <param name="kinds">One node of each kind that can be dealt, and how many there are.</param>
    public Casting(Mould[] moulds, (int Node, int Count)[] kinds)
    {
        (Moulds, this.kinds) = (moulds, kinds);
        priced = [.. moulds.Select(mould => Array.ConvertAll(kinds, kind => mould.Weight(kind.Node)))];
        for (int round = 0; round < PricingRounds * moulds.Length; round++)
            LogWays -= moulds[round % moulds.Length].Count * Reprice(round % moulds.Length);
        LogWays += kinds.Select((kind, place) => kind.Count * Math.Log(Total(place, first: 0))).Sum()
            + moulds.Sum(mould => SpecialFunctions.FactorialLn(mould.Count));
        double OddsOf(int mould, int kind) => priced[mould][kind] == 0
            ? 0
            : Math.Clamp(priced[mould][kind] / Total(kind, first: mould + 1), 1 / MostOdds, MostOdds);
        Odds = [.. moulds.Select((_, mould) => kinds.Select((_, kind) => OddsOf(mould, kind)).ToArray())];
    }

    public Mould[] Moulds { get; }

    /// <summary>For each mould and kind: a node's weight there, over its worth to those that draw later.</summary>
    public double[][] Odds { get; }

    /// <summary>The logarithm of what all the ways weigh, if the order of a mould's nodes counts.</summary>
    public double LogWays { get; }

    /// <summary>The mean of a sum over the nodes in the moulds.</summary>
    public double Mean(Func<int, Mould, double> term) => Moulds.Index().Sum(mould => kinds.Index().Sum(kind =>
        kind.Item.Count * priced[mould.Index][kind.Index] / Total(kind.Index, 0) * term(kind.Item.Node, mould.Item)));

    /// <summary>What a node's choices weigh from one mould on, where staying outside weighs 1.</summary>
    private double Total(int kind, int first)
    {
        double total = 1;
        foreach (double[] weights in priced.AsSpan(first))
            total += weights[kind];
        return total;
    }

    /// <summary>A damped step of Newton's method. Returns what it adds to the logarithm of the mould's price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Reprice(int mould)
    {
        var (mean, variance) = (0.0, 1.0);
        for (int kind = 0; kind < kinds.Length; kind++)
        {
            double chance = priced[mould][kind] / Total(kind, first: 0);
            mean += kinds[kind].Count * chance;
            variance += kinds[kind].Count * chance * (1 - chance);
        }

        double step = Math.Clamp((Moulds[mould].Count - mean) / variance, -1, 1), factor = Math.Exp(step);
        foreach (ref double weight in priced[mould].AsSpan())
            weight *= factor;
        return step;
    }
}
