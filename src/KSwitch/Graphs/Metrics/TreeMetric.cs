using System.Numerics;

namespace KSwitch.Graphs.Metrics;

/// <summary>The lengths of the paths between the tips of a tree. It holds no matrix.</summary>
/// <remarks>
/// Its vertices are the places, and then the forks. Each comes before its parent, so the root is last.
/// </remarks>
internal sealed class TreeMetric : Metric
{
    private readonly Lazy<Paths> paths;

    /// <summary>The part of a tree that joins some of its tips.</summary>
    /// <param name="parents">The whole tree's, in preorder; -1 for the root.</param>
    /// <param name="lengths">Of the branch above each vertex.</param>
    /// <param name="tips">The vertex of each place.</param>
    public TreeMetric(IReadOnlyList<int> parents, IReadOnlyList<double> lengths, int[] tips)
    {
        int[] numbers = [.. Enumerable.Repeat(-1, parents.Count)], branches = new int[parents.Count];
        foreach (var (place, tip) in tips.Index())
            numbers[tip] = place;
        int vertices = Count = tips.Length;
        for (int vertex = parents.Count - 1; vertex >= 0; vertex--)
        {
            numbers[vertex] = branches[vertex] > 1 ? vertices++ : numbers[vertex];
            if (vertex > 0 && (numbers[vertex] >= 0 || branches[vertex] > 0))
                branches[parents[vertex]]++;
        }

        (Parents, Lengths) = (new int[vertices], new double[vertices]);
        var above = new (int Fork, double Length)[parents.Count];
        List<int> preorder = [];
        for (int vertex = 0; vertex < parents.Count; vertex++)
        {
            var (fork, length) = vertex == 0 ? (-1, 0) : above[parents[vertex]];
            above[vertex] = (fork, fork < 0 ? 0 : length + lengths[vertex]);
            if (numbers[vertex] is not (>= 0 and int own))
                continue;
            ((Parents[own], Lengths[own]), above[vertex]) = (above[vertex], (own, 0));
            preorder.Add(own);
        }

        paths = new(() => new(this, preorder));
    }

    public int[] Parents { get; }

    /// <summary>Of the branch above each vertex.</summary>
    public double[] Lengths { get; }

    public override int Count { get; }

    /// <remarks>In a tree, the place that is farthest from any is an end of a longest path.</remarks>
    public override double Greatest
    {
        get
        {
            var all = Enumerable.Range(0, Count);
            int end = all.MaxBy(place => Between(0, place));
            return all.Max(place => Between(end, place));
        }
    }

    public override IEnumerable<double> Numbers => Lengths.Concat(Parents.Select(parent => (double)parent));

    public override double Between(int one, int other) => one == other ? 0 : paths.Value.Between(one, other);

    /// <summary>Two tips meet at the shallowest of the forks at which the tips between them part.</summary>
    private sealed class Paths
    {
        private readonly double[] depths;
        private readonly int[] ranks;

        /// <summary>At level k and rank r, the least depth of the 2^k forks after that tip.</summary>
        private readonly List<double[]> shallowest = [];

        public Paths(TreeMetric tree, List<int> preorder)
        {
            (depths, ranks) = (new double[preorder.Count], new int[tree.Count]);
            List<double> forks = [];
            foreach (var (before, vertex) in preorder.Zip(preorder.Skip(1)))
            {
                depths[vertex] = depths[tree.Parents[vertex]] + tree.Lengths[vertex];
                if (before < tree.Count)
                    forks.Add(depths[tree.Parents[vertex]]);
                if (vertex < tree.Count)
                    ranks[vertex] = forks.Count;
            }

            shallowest.Add([.. forks]);
            for (int span = 1; span < shallowest[^1].Length; span *= 2)
                shallowest.Add([.. shallowest[^1].Zip(shallowest[^1].Skip(span), Math.Min)]);
        }

        public double Between(int one, int other)
        {
            var (first, end) = (Math.Min(ranks[one], ranks[other]), Math.Max(ranks[one], ranks[other]));
            int level = BitOperations.Log2((uint)(end - first));
            double fork = Math.Min(shallowest[level][first], shallowest[level][end - (1 << level)]);
            return depths[one] - fork + (depths[other] - fork);
        }
    }
}
