using System.Runtime.CompilerServices;
using KSwitch.Switching;
using KSwitch.Walks.Moves;

namespace KSwitch.Walks.Histograms;

/// <summary>
/// A walk over the histogram of degrees: single edges move, and the labels are dealt afterwards. That takes cliques and
/// components apart an edge at a time, where no small switch can.
/// </summary>
/// <remarks>
/// <para>
/// Exact: the steps are in detailed balance with weights that are equal for all graphs on target, which are those with
/// the starter's histogram that meet the constraint. A run ends at a set number of visits there, so its path is as
/// likely as the reverse. If it outlasts a limit drawn beforehand it is dropped, as the reverse would be.
/// </para>
/// <para>
/// The nodes then have each other's degrees, and <see cref="LabelDealer"/> renames them. Neither the steps nor the
/// constraint read names, so the renamed path leads back from the renamed graph, and is as likely.
/// </para>
/// </remarks>
/// <param name="name">The move's name.</param>
/// <param name="create">Makes a walker's steps.</param>
/// <param name="untuned">What runs in its place until tuning has shown that it comes back.</param>
internal sealed class EdgeMoves(string name, Func<Walker, EdgeSteps> create, Move untuned) : Move
{
    /// <summary>A run has as many visits as take about so many steps a trial.</summary>
    public const int StepsPerTrial = 4;

    /// <summary>A limit is x times the usual length or more with chance Patience / x, within these bounds.</summary>
    private const double Patience = 4, MostPatience = 64, FewestSteps = 1 << 14;

    /// <summary>Beyond this, a second copy of the graph costs more memory than a run has set aside.</summary>
    private const int MostEdges = 1 << 20;

    public override string Name => name;

    public override string Signature => $"edges({StepsPerTrial},{untuned.Signature})";

    /// <summary>Whether the model is one that there are steps for.</summary>
    public static bool Suit(NullModel model) =>
        model is { Allows: Allow.None, Starter.EdgeCount: > 2 and <= MostEdges, Tracked: [{ Traits: var traits }] }
        && (traits.KeepsComponentSizes || traits.SuitsClosingWedges);

    public static EdgeMoves For(NullModel model, Move untuned)
    {
        if (model.Any(traits => traits.SuitsClosingWedges))
            return new("edges that close wedges", walker => new WedgeSteps(walker), untuned);
        int second = new GraphView(model.Starter).Components().Select(nodes => nodes.Length).Order().ToArray()[^2];
        return new("edges within and between components", walker => new ComponentSteps(walker, second), untuned);
    }

    public EdgeSteps StepsOf(Walker walker) => walker.Scratch(create);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(Walker walker, int trials)
    {
        EdgeSteps steps = StepsOf(walker);
        steps.Potential.Read(walker.Potential.OfHistogram);
        if (steps.Potential.Returns == 0)
        {
            untuned.Run(walker, trials);
            return;
        }

        steps.Begin();
        Rng rng = walker.Rng;
        double usual = (double)StepsPerTrial * trials;
        long visits = (long)((usual * steps.Potential.Returns) + rng.NextDouble());
        long limit = (long)(Math.Max(usual, FewestSteps) * Math.Min(Patience / (1 - rng.NextDouble()), MostPatience));
        long taken = 0, moved = 0;
        for (; visits > 0 && taken < limit; taken++)
        {
            if (steps.Step(ref rng))
                moved++;
            if (steps.OnTarget)
                visits--;
            walker.Cancellation.ThrowIfCancellationRequested();
        }

        walker.Rng = rng;
        walker.DetourSteps += taken;
        walker.Successes += steps.End(keep: visits == 0) ? Math.Min(moved, trials) : 0;
    }
}
