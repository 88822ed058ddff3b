using System.Runtime.InteropServices;
using KSwitch.Constraints.Tracking;
using KSwitch.Messages;
using KSwitch.Statistics.Groups;
using KSwitch.Switching;
using KSwitch.Switching.Sets;

namespace KSwitch.Constraints;

/// <summary>
/// No two right nodes have the same members, so that the hypergraph is simple. Empty ones do not count.
/// </summary>
internal sealed class DistinctGroups : Rule
{
    public override Traits Traits { get; } = new() { HasDistance = true, IgnoresLabels = true, CanLockEdges = true };

    public static DistinctGroups Of(Graph starter)
    {
        if (starter.Allows.HasFlag(Allow.MultiEdges))
        {
            throw new KSwitchException(
                $"'distinct-groups' has each member once in a group. Leave out {Setting.Allow.To("multi-edges")}.");
        }

        UInt128[] keys = GroupKeys.OfGroups(new(starter));
        var twins = starter.Labels.Skip(starter.LeftCount).Zip(keys).Where(group => group.Second != 0)
            .GroupBy(group => group.Second, group => group.First).FirstOrDefault(same => same.Count() > 1);
        return twins is null ? new() : throw new KSwitchException(
            $"The groups {Quote.List(twins)} have the same members, and {Digits.Count(Repeats(keys))} in all repeat "
            + "another. Delete the repeats, or do not keep 'distinct-groups'.");
    }

    public override bool Holds(GraphView graph) => Repeats(GroupKeys.OfGroups(graph)) == 0;

    public override Tracker Track(GraphView graph, EdgeSet edges) => new RepeatTracker(graph);

    private static int Repeats(UInt128[] keys) =>
        keys.Where(key => key != 0).CountBy(key => key).Sum(same => same.Value - 1);

    private sealed class RepeatTracker(GraphView graph) : Tracker(needsNeighbors: false)
    {
        private readonly UInt128[] members = GroupKeys.OfMembers(graph.Starter);
        private readonly UInt128[] keys = new UInt128[graph.NodeCount];
        private readonly Dictionary<UInt128, int> copies = [];
        private readonly List<(int Group, UInt128 Change)> noted = [];
        private long repeats;

        public override void Reset()
        {
            base.Reset();
            Array.Clear(keys);
            copies.Clear();
            repeats = 0;
            foreach (var (member, group) in graph.EdgeSpan)
                keys[group] += members[member];
            foreach (UInt128 key in keys)
                Count(key, +1);
        }

        public override bool Foresee(Switch change, bool strict)
        {
            for (int i = 0; i < change.Size; i++)
            {
                noted.Add((change.Removed[i].Target, 0 - members[change.Removed[i].Source]));
                noted.Add((change.Added[i].Target, members[change.Added[i].Source]));
            }

            foreach (var (group, by) in noted)
                Shift(group, by);
            Next = repeats;
            return true;
        }

        protected override long Recount() => repeats;

        protected override void Settle(bool accepted)
        {
            for (int i = 0; !accepted && i < noted.Count; i++)
                Shift(noted[i].Group, 0 - noted[i].Change);
            noted.Clear();
        }

        private void Shift(int group, UInt128 by)
        {
            Count(keys[group], -1);
            Count(keys[group] += by, +1);
        }

        private void Count(UInt128 key, int sign)
        {
            if (key == 0)
                return;
            int count = CollectionsMarshal.GetValueRefOrAddDefault(copies, key, out _) += sign;
            repeats += count > (sign > 0 ? 1 : 0) ? sign : 0;
            if (count == 0)
                copies.Remove(key);
        }
    }
}
