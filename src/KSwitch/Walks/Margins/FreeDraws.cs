using KSwitch.Constraints;
using KSwitch.Walks.Moves;

namespace KSwitch.Walks.Margins;

/// <summary>Draws a graph afresh, where only one side's degrees or the number of edges are kept.</summary>
/// <remarks>
/// Exact: the <see cref="FreeLine"/>s are independent, and each is drawn uniformly. Under further constraints a draw
/// that breaks one is refused, and any other is an exact draw from the model. So a chain cannot favour the graphs near
/// the network: it moves to anywhere, or is frozen.
/// </remarks>
internal sealed class FreeDraws : Move
{
    private readonly FreeLine[] lines;
    private readonly Rule[] others;

    private FreeDraws(NullModel model)
    {
        lines = FreeLine.All(model);
        others = [.. model.Rules.Where(rule => rule.Traits is { Forbidden: null, Pinned: null })];
    }

    public override string Name => others is [] ? "direct draws" : "direct draws, recounted";

    public override string Signature => "free";

    public static Walk Plan(NullModel model)
    {
        const int Block = 64;
        if (model.Support != Support.Free || model.IsLoaded
            || model.Any(traits => traits is { Classes: not null, IgnoresLabels: true } or { Strata: not null }))
        {
            throw new KSwitchException(
                "--free cannot go with links, strengths, degrees-by or joint-degrees, which rest on the degrees. "
                + "Leave one of them out.");
        }

        var draws = new FreeDraws(model);
        return new(2, Block, (draws, 1)) { IsProven = true, IsDirect = draws.others is [] };
    }

    public override void Run(Walker walker, int trials)
    {
        Edge[] drawn = walker.Scratch(own => own.Starter.EdgeSpan.ToArray());
        HashSet<long> taken = walker.Scratch(_ => new HashSet<long>());

        // A direct draw owes nothing to the last, so of several in a row only the last is made.
        int each = others is [] ? trials : 1;
        for (; trials > 0; trials -= each)
        {
            walker.Cancellation.ThrowIfCancellationRequested();
            foreach (FreeLine line in lines)
                line.Draw(drawn, taken, ref walker.Rng);
            walker.View.Show(drawn);
            if (!Array.TrueForAll(others, rule => rule.Holds(walker.View)))
                continue;
            bool moves =
                others is [] ? Array.Exists(lines, line => line.HasChoice) : !Array.TrueForAll(drawn, walker.Has);
            walker.Successes += moves ? each : 0;
            walker.Load(drawn);
        }
    }
}
