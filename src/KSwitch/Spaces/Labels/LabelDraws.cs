using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Spaces.Labels;

/// <summary>Deals the network's nodes afresh. Each edge stays in its slot, and so keeps its weight.</summary>
/// <remarks>Exact: each dealing within the decks is equally likely, whatever the last was.</remarks>
internal sealed class LabelDraws : Move<DrawnWalker>
{
    public override string Name => "shuffles of the nodes";

    public override string Signature => "labels";

    public static void Offer(LabelSpace _, Mixture mixture) =>
        mixture.Add(new(new LabelDraws(), Share: 1) { ReachesAll = true, IsIndependent = true });

    /// <remarks>Of several draws in a row, only the last is made.</remarks>
    public override void Run(DrawnWalker walker, int trials)
    {
        int[] dealt = walker.Scratch(() => new int[walker.Starter.NodeCount]);
        walker.Starter.Decks!.Deal(dealt, ref walker.Rng);
        ReadOnlySpan<Edge> own = walker.Starter.EdgeSpan;
        Span<Edge> drawn = walker.Overwrite();
        for (int slot = 0; slot < own.Length; slot++)
            drawn[slot] = new(dealt[own[slot].Source], dealt[own[slot].Target]);
        walker.Successes += trials;
    }
}
