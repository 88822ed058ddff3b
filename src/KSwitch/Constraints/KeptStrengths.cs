using KSwitch.Constraints.Tracking;
using KSwitch.Messages;
using KSwitch.Switching;
using KSwitch.Switching.Sets;

namespace KSwitch.Constraints;

/// <summary>Each node's total weight, within a share of the starter's.</summary>
internal sealed class KeptStrengths : Rule
{
    /// <summary>
    /// A unit of deviation is this part of the range allowed, or of the strength if that is very narrow.
    /// </summary>
    private const int StepsPerRange = 8, StepsPerStrength = 1024;

    private readonly StrengthBounds bounds;
    private readonly double[] steps;

    private KeptStrengths(StrengthBounds bounds)
    {
        this.bounds = bounds;
        steps = [.. bounds.Sizes.Select((size, account) => Math.Max(
            ((double)bounds.High[account] - bounds.Low[account]) / StepsPerRange, (double)size / StepsPerStrength))];
        Traits =
            new() { HasDistance = true, ReadsSlots = true, CanLockEdges = true, Facts = [new KeepsStrengths(bounds)] };
    }

    public override Traits Traits { get; }

    /// <summary>Null where the model keeps them anyway.</summary>
    public static KeptStrengths? Of(Graph starter, double share, bool outgoing, bool incoming) =>
        starter.Weighting switch
        {
            null => throw new KSwitchException(
                $"Strengths are sums of weights. Name their column with {Setting.Weights}."),
            { AreCounts: true } when share > 0 => throw new KSwitchException(
                $"With {Setting.Counts} each node keeps its total exactly. Leave the strengths out, or give "
                + $"{Setting.Weights} instead."),
            { AreCounts: true } => null,
            _ => new(new(starter, share, outgoing, incoming && starter.Kind == GraphKind.Directed)),
        };

    public override bool Holds(GraphView graph) => Deviation(graph, new long[steps.Length]) == 0;

    public override Tracker Track(GraphView graph, EdgeSet edges) => new StrengthTracker(this, graph);

    private long Deviation(GraphView graph, long[] sums)
    {
        bounds.Sum(graph.EdgeSpan, sums);
        return sums.Select((sum, account) => Off(account, sum)).Sum();
    }

    /// <summary>Capped, so that the sum over all nodes fits.</summary>
    private long Off(int account, long sum) => bounds.Excess(account, sum) is > 0 and long excess
        ? (long)Math.Min(Math.Ceiling(excess / steps[account]), int.MaxValue)
        : 0;

    private sealed class StrengthTracker(KeptStrengths rule, GraphView graph) : Tracker(needsNeighbors: false)
    {
        private readonly long[] sums = new long[rule.steps.Length];
        private readonly List<(int Account, long Amount)> pending = [];

        public override void Reset()
        {
            base.Reset();
            pending.Clear();
            rule.bounds.Sum(graph.EdgeSpan, sums);
        }

        public override bool Foresee(Switch change, bool strict)
        {
            Next = Deviation;
            for (int i = 0; i < change.Size; i++)
            {
                var (removed, added) = (change.Removed[i], change.Added[i]);
                var (before, after) = (rule.bounds.Units[change.Slots[i]], rule.bounds.Units[change.Destination(i)]);
                Post(added.Source, after - before);
                Post(removed.Target + rule.bounds.InOffset, -before);
                Post(added.Target + rule.bounds.InOffset, after);
            }

            return true;
        }

        protected override long Recount() => rule.Deviation(graph, sums);

        protected override void Settle(bool accepted)
        {
            for (int i = 0; !accepted && i < pending.Count; i++)
                sums[pending[i].Account] -= pending[i].Amount;
            pending.Clear();
        }

        private void Post(int account, long amount)
        {
            if (amount == 0)
                return;
            Next += rule.Off(account, sums[account] + amount) - rule.Off(account, sums[account]);
            sums[account] += amount;
            pending.Add((account, amount));
        }
    }
}
