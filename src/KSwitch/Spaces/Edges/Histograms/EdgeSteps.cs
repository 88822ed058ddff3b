using System.Runtime.CompilerServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>One walker's Metropolis walk by single edges, among graphs whose degrees may differ from its own.</summary>
/// <remarks>
/// A step must be in detailed balance with the <see cref="Potential"/>, and its chances must not depend on the names of
/// the nodes.
/// </remarks>
internal abstract class EdgeSteps
{
    private readonly EdgeWalker walker;
    private readonly LabelDealer dealer;

    protected EdgeSteps(EdgeWalker walker, int mostDegree)
    {
        this.walker = walker;
        (Graph, Potential) = (new(walker), HistogramPotential.Of(walker));
        Degrees = new(Graph, Math.Min(mostDegree, DegreeLedger.MostDegree));
        dealer = new(Graph);
    }

    public HistogramPotential Potential { get; }

    public DegreeLedger Degrees { get; }

    /// <summary>By how much a kept count is off, if there is one.</summary>
    public int Surplus { get; protected set; }

    public bool OnTarget
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Degrees.Distance | Surplus) == 0;
    }

    protected LooseGraph Graph { get; }

    /// <summary>Starts at the walker's graph.</summary>
    public virtual void Begin()
    {
        Graph.Read();
        Degrees.Reset();
        Surplus = 0;
    }

    /// <summary>Whether it moved an edge.</summary>
    public abstract bool Step(ref Rng rng);

    /// <summary>Leaves the walker at this graph, which is on target, or else where it began.</summary>
    /// <returns>Whether its graph is another than at the beginning.</returns>
    public bool End(bool keep)
    {
        ulong before = Hash();
        if (keep)
            Graph.Write(walker.Edges, dealer.Deal(ref walker.Rng));
        walker.Load(walker.Edges);
        return Hash() != before;
    }

    /// <summary>The Metropolis–Hastings decision.</summary>
    /// <param name="rise">The rise in energy.</param>
    /// <param name="forward">The chance of drawing the step, times a uniform number.</param>
    /// <param name="reverse">The chance of drawing its reverse.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static bool Passes(double rise, double forward, double reverse) =>
        MayPass(rise, forward, reverse) && forward < reverse * Math.Exp(-rise);

    /// <summary>False only if <see cref="Passes"/> is, as exp(rise) exceeds the start of its series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static bool MayPass(double rise, double forward, double reverse) =>
        forward * (1 + (rise * (1 + (rise * (0.5 + (rise * (1.0 / 6))))))) < reverse;

    /// <summary>It only decides what is a success, so a hash is sure enough.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Hash()
    {
        ulong sum = 0;
        foreach (Edge edge in walker.Edges)
            sum += Rng.Mix(walker.Set.Key(edge));
        return sum;
    }
}
