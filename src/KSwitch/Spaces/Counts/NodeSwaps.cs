using KSwitch.Graphs;
using KSwitch.Walks;

namespace KSwitch.Spaces.Counts;

/// <summary>Two nodes with the same totals change places, with all their cells, if the constraints then hold.</summary>
/// <remarks>Exact: it undoes itself, and changes no count, so the two tables are equally likely.</remarks>
internal sealed class NodeSwaps(int[][] alike) : Move<TableWalker>
{
    /// <summary>Each swap takes a recount, so a block is cut to cost no more than others.</summary>
    private const int Share = 16, MostSwaps = 16;

    public override string Name => "swaps of nodes with equal totals";

    public override string Signature => $"nodes({MostSwaps})";

    public static void Offer(CountSpace space, Mixture mixture)
    {
        TableLayout layout = space.Layout;
        int[][] alike = [.. Enumerable.Range(0, space.Recounted is [] ? 0 : layout.NodeOf.Length)
            .GroupBy(line => layout.NodeOf[line])
            .GroupBy(lines => string.Join(' ', lines.Select(line => (layout.SideOf[line].Start, layout.Totals[line]))))
            .Select(nodes => nodes.Select(lines => lines.Key).ToArray())
            .Where(nodes => nodes.Length > 1)];
        if (alike is not [])
            mixture.Add(new(new NodeSwaps(alike), Share));
    }

    public override void Run(TableWalker walker, int trials)
    {
        Snapshot last = walker.Table.Save(), first = last;
        for (int swaps = Math.Min(trials, MostSwaps); swaps > 0; swaps--)
        {
            int[] nodes = alike[walker.Rng.Below(alike.Length)];
            var (i, j) = walker.Rng.Below(nodes.Length, nodes.Length);
            int Swapped(int node) => node == nodes[i] ? nodes[j] : node == nodes[j] ? nodes[i] : node;
            Edge[] edges = [.. last.Edges.Select(edge => new Edge(Swapped(edge.Source), Swapped(edge.Target)))];
            Snapshot next = last with { Edges = edges };
            last = i != j && walker.Meets(walker.Model.Rules, next) ? next : last;
        }

        walker.Load(last);
        walker.Successes += walker.Graph.Matches(first) ? 0 : 1;
    }
}
