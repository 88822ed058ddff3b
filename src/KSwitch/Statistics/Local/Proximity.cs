using System.Runtime.CompilerServices;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Statistics.Local;

/// <summary>The mean steps from a set's members to the nearest of a target set: Guney and others' "closest".</summary>
/// <remarks>Steps follow the arcs. Members that cannot reach the target are left out of the mean.</remarks>
internal static class Proximity
{
    public static SetMeasure Bind(Graph starter, NodeSets all, string name)
    {
        int place = Array.IndexOf(all.Names, name);
        if (place < 0 || all.Names.Length < 2)
        {
            throw new KSwitchException(place < 0
                ? $"No set {Quote.Of(name)} has a member in the network. Choose from {Quote.List(all.Names)}."
                : $"{Quote.Of(name)} is the only set in the network. Add those whose proximity to it is to be tested.");
        }

        var (targets, sets) = (all.Members[place], all.Without(place));
        LocalValues To(int[] nodes) => (graph, values) =>
        {
            int[] steps = graph.Shared<Search>().From(graph, nodes);
            for (int set = 0; set < values.Length; set++)
            {
                double sum = 0, reached = 0;
                foreach (int member in sets.Members[set])
                    (sum, reached) = steps[member] < 0 ? (sum, reached) : (sum + steps[member], reached + 1);
                values[set] = sum / reached;
            }
        };

        int[] own = new Search().From(new(starter), targets);
        int cutOff = sets.Members.SelectMany(members => members).Distinct().Count(member => own[member] < 0);
        LocalMeasure measure = new(To(targets), IsCount: false)
        {
            UnderDealing = dealt => To(Array.ConvertAll(targets, target => dealt[target])),
            Steps = 4.0 * starter.EdgeCount,
            Cautions = cutOff == 0 ? [] :
            [
                $"No path leads to {Quote.Of(name)} from {Quote.Count(cutOff, "member")}. A mean is over the members "
                + "that have one, in the network and in each sample.",
            ],
        };
        return new(sets, measure, all.Hash);
    }

    private sealed class Search : ISharedWork
    {
        private int[] steps = [], queue = [];

        public bool SuitsAnyDegrees => true;

        public void Update(GraphView graph)
        {
        }

        /// <summary>Each node's steps to the nearest of these; -1 if there is no path.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int[] From(GraphView graph, int[] targets)
        {
            if (steps is [])
                (steps, queue) = (new int[graph.NodeCount], new int[graph.NodeCount]);
            Array.Fill(steps, -1);
            int end = 0;
            foreach (int target in targets)
                (steps[target], queue[end++]) = (0, target);
            for (int next = 0; next < end && end < queue.Length; next++)
            {
                foreach (int before in graph.Predecessors(queue[next]))
                {
                    if (steps[before] < 0)
                        (steps[before], queue[end++]) = (steps[queue[next]] + 1, before);
                }
            }

            return steps;
        }
    }
}
