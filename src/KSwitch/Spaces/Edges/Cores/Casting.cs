using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>A rough account of the graphs that have large cliques of given sizes, by a saddle point.</summary>
/// <remarks>
/// Each size has a price, at which it would get just the nodes that it needs if all nodes chose for themselves. It
/// only steers proposals, so its errors cost time and nothing else.
/// </remarks>
internal sealed class Casting
{
    private const int PricingRounds = 100;

    /// <summary>Odds are kept within this factor of 1, so that their products stay finite.</summary>
    private const double MostOdds = 1e7;

    private readonly (int Degree, int Count)[] classes;

    /// <param name="sizes">The sizes, from the largest.</param>
    /// <param name="classes">How many of the nodes that can be dealt have each degree, from the highest.</param>
    /// <param name="shapes">Gives the weights.</param>
    public Casting(int[] sizes, (int Degree, int Count)[] classes, NearCliques shapes)
    {
        this.classes = classes;
        Groups = [.. sizes.CountBy(size => size)
            .Select(each => new Group(each.Key, each.Key * each.Value, new double[classes[0].Degree + 1]))];
        foreach (var (group, (degree, _)) in Groups.SelectMany(_ => classes, (group, kind) => (group, kind)))
            group.Odds[degree] = shapes.Weight(degree, group.Size);
        for (int round = 0; round < PricingRounds * Groups.Length; round++)
            LogWeight -= Groups[round % Groups.Length].Count * Reprice(Groups[round % Groups.Length]);

        LogWeight += classes.Sum(kind => kind.Count * Math.Log(Total(kind.Degree))) + sizes.Sum(shapes.LogWeight)
            + Groups.Sum(group => SpecialFunctions.FactorialLn(group.Count));
        Triangles = sizes.Sum(Cliques.Triangles) - Groups.Sum(group => classes.Sum(kind =>
            kind.Count * group.Odds[kind.Degree] / Total(kind.Degree) * NearCliques.Opens(kind.Degree, group.Size)));
        Array.ForEach(classes, kind => LeaveToSmaller(kind.Degree));
    }

    /// <summary>From the largest cliques, which draw their nodes first.</summary>
    public Group[] Groups { get; }

    /// <summary>The logarithm of the weight of all those graphs, but for a constant.</summary>
    public double LogWeight { get; }

    /// <summary>The triangles that the cliques have on average.</summary>
    public double Triangles { get; }

    /// <summary>What all of a node's choices weigh, where staying outside weighs 1.</summary>
    private double Total(int degree)
    {
        double total = 1;
        foreach (Group group in Groups)
            total += group.Odds[degree];
        return total;
    }

    /// <summary>A damped step of Newton's method. Returns what it adds to the logarithm of the group's odds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Reprice(Group group)
    {
        var (mean, variance) = (0.0, 1.0);
        foreach (var (degree, count) in classes)
        {
            double chance = group.Odds[degree] / Total(degree);
            (mean, variance) = (mean + (count * chance), variance + (count * chance * (1 - chance)));
        }

        double step = Math.Clamp((group.Count - mean) / variance, -1, 1), factor = Math.Exp(step);
        foreach (var (degree, _) in classes)
            group.Odds[degree] *= factor;
        return step;
    }

    /// <summary>Divides a node's weight in each group by what it would be worth to those that draw later.</summary>
    private void LeaveToSmaller(int degree)
    {
        double later = 1;
        foreach (Group group in Enumerable.Reverse(Groups).Where(group => group.Odds[degree] > 0))
        {
            double own = group.Odds[degree];
            (group.Odds[degree], later) = (Math.Clamp(own / later, 1 / MostOdds, MostOdds), later + own);
        }
    }

    /// <summary>The cliques of one size: the number of their nodes, and a node's odds by its degree.</summary>
    public readonly record struct Group(int Size, int Count, double[] Odds);
}
