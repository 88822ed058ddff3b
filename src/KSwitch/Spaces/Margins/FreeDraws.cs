using KSwitch.Constraints;
using KSwitch.Walks;

namespace KSwitch.Spaces.Margins;

/// <summary>Draws a graph afresh, where only one side's degrees or the number of edges are kept.</summary>
/// <remarks>
/// Exact: the <see cref="FreeLine"/>s are independent, and each is drawn uniformly. Under further constraints a draw
/// that breaks one is refused, and any other is an exact draw from the model. So a chain cannot favour the graphs near
/// the network: it moves to anywhere, or is frozen.
/// </remarks>
internal sealed class FreeDraws : Move<DrawnWalker>
{
    private readonly FreeLine[] lines;
    private readonly Rule[] others;

    private FreeDraws(NullModel model)
    {
        lines = FreeLine.All(model);
        others = [.. model.Rules.Where(rule => !rule.Traits.Facts.Any(fact => fact is Forbids or Pins))];
    }

    public override string Name => others is [] ? "direct draws" : "direct draws, recounted";

    public override string Signature => "free";

    public static void Offer(FreeSpace space, Mixture mixture)
    {
        var draws = new FreeDraws(space.Model);
        mixture.Add(new(draws, Share: 1) { ReachesAll = true, IsIndependent = draws.others is [] });
    }

    public override void Run(DrawnWalker walker, int trials)
    {
        Edge[] drawn = walker.Scratch(() => walker.Starter.EdgeSpan.ToArray());
        HashSet<long> taken = walker.Scratch<HashSet<long>>();
        GraphView view = walker.Scratch(() => new GraphView(walker.Starter, []) { Cancellation = walker.Cancellation });

        // A direct draw owes nothing to the last, so of several in a row only the last is made.
        int each = others is [] ? trials : 1;
        for (; trials > 0; trials -= each)
        {
            walker.Cancellation.ThrowIfCancellationRequested();
            foreach (FreeLine line in lines)
                line.Draw(drawn, taken, ref walker.Rng);
            view.Show(drawn);
            if (!Array.TrueForAll(others, rule => rule.Holds(view)))
                continue;
            bool moves =
                others is [] ? Array.Exists(lines, line => line.HasChoice) : !Array.TrueForAll(drawn, walker.Has);
            walker.Successes += moves ? each : 0;
            walker.Load(new(drawn));
        }
    }
}
