using System.Runtime.CompilerServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>One walker's Metropolis walk by single edges, among graphs whose degrees may differ from its own.</summary>
/// <remarks>
/// A step must be in detailed balance with the <see cref="Potential"/>, and its chances must not depend on the names of
/// the nodes.
/// </remarks>
internal abstract class EdgeSteps : StrayingSteps
{
    private readonly LabelDealer dealer;

    protected EdgeSteps(EdgeWalker walker, int mostDegree)
        : base(walker)
    {
        (Graph, Potential) = (new(walker), HistogramPotential.Of(walker));
        Degrees = new(Graph, Math.Min(mostDegree, DegreeLedger.MostDegree));
        dealer = new(Graph);
    }

    public HistogramPotential Potential { get; }

    public DegreeLedger Degrees { get; }

    /// <summary>By how much a kept count is off, if there is one.</summary>
    public int Surplus { get; protected set; }

    public sealed override bool OnTarget => (Degrees.Distance | Surplus) == 0;

    protected LooseGraph Graph { get; }

    public override void Begin()
    {
        Graph.Read();
        Degrees.Reset();
        Surplus = 0;
    }

    public sealed override bool End(bool keep)
    {
        ulong before = Hash();
        if (keep)
            Graph.Write(Walker.Edges, dealer.Deal(ref Walker.Rng));
        Walker.Load(Walker.Edges);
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
        foreach (Edge edge in Walker.Edges)
            sum += Rng.Mix(Walker.Set.Key(edge));
        return sum;
    }
}
