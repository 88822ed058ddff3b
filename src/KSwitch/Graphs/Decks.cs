using KSwitch.Messages;

namespace KSwitch.Graphs;

/// <summary>The classes of nodes within which a shuffle deals what the nodes carry. No class has two sides.</summary>
internal sealed class Decks
{
    /// <summary>If a shuffle leaves a greater share in place, the user is told.</summary>
    public const double MostStaying = 0.5;

    private Decks(string name, int[] of)
    {
        (Name, Of) = (name, of);
        Members = [.. Enumerable.Range(0, of.Length).GroupBy(node => of[node]).Select(deck => deck.ToArray())];
    }

    /// <summary>As <c>--shuffle</c> takes it.</summary>
    public string Name { get; }

    /// <summary>Each node's deck. They are numbered in the order of their first nodes.</summary>
    public int[] Of { get; }

    public int[][] Members { get; }

    /// <summary>Checks a name, and gives what makes its decks for a graph.</summary>
    public static Func<Graph, Decks> Parse(string name)
    {
        string[] words = name.Trim().Split(':', 2);
        int least = 0;
        bool isKnown = words is ["nodes" or "left" or "right"] or ["nodes" or "left" or "right", [_, ..]]
            && (words[^1].Split('~', 2) is not ["degree", var size] || (least = Digits.Natural(size) ?? 0) > 0);
        return isKnown ? graph => In(graph, words, least) : throw new KSwitchException(
            $"{Setting.Shuffle} takes nodes, left or right, and not {Quote.Of(name)}. After a colon may come an "
            + $"attribute, degree, or bins of degree, as in {Setting.Shuffle.To("nodes:degree~100")}.");
    }

    public bool Moves(int node) => Members[Of[node]].Length > 1;

    /// <summary>The share of a set of nodes that a dealing leaves within the set, on average.</summary>
    public double Staying(int[] nodes) =>
        nodes.CountBy(node => Of[node]).Sum(deck => (double)deck.Value * deck.Value / Members[deck.Key].Length)
        / nodes.Length;

    private static Decks In(Graph graph, string[] words, int least)
    {
        if (words[0] != "nodes" && graph.Kind != GraphKind.Bipartite)
        {
            throw new KSwitchException($"This graph is {graph.Kind.Name()}, and has no sides. Give "
                + $"{Setting.Shuffle.To("nodes")}, or read it with {Setting.Bipartite}.");
        }

        var (outgoing, incoming) = graph.Degrees();
        int[] totals = graph.IsUndirected ? outgoing : [.. outgoing.Zip(incoming, (tails, heads) => tails + heads)];
        object?[] values = words switch
        {
            [_] => new object?[graph.NodeCount],
            _ when least > 0 => [.. Bins(totals[..graph.LeftCount], least), .. Bins(totals[graph.LeftCount..], least)],
            [_, "degree"] => [.. outgoing.Zip(incoming).Cast<object>()],
            _ => Known(NodeClasses.Column(graph, words[1])),
        };
        Dictionary<(bool IsLeft, object? Value), int> numbers = [];
        int Number(object? value, int node)
        {
            bool isLeft = node < graph.LeftCount, stays = words[0] == (isLeft ? "right" : "left");
            var key = (isLeft, stays ? node : value);
            return numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key];
        }

        var decks = new Decks(string.Join(':', words), [.. values.Select(Number)]);
        return decks.Members.Length < graph.NodeCount ? decks : throw new KSwitchException(
            $"Under {Setting.Shuffle.To(decks.Name)} each node is alone in its class, so nothing can move. Use fewer "
            + $"classes.");
    }

    /// <summary>Each node's value, or null where it has none.</summary>
    private static object?[] Known(AttributeValues column) =>
        [.. column.Select((value, node) => column.IsMissing(node) ? null : value)];

    /// <summary>
    /// Whole degrees, from the lowest, until a bin has enough nodes. A short last bin joins the one before.
    /// </summary>
    private static IEnumerable<object> Bins(int[] degrees, int least)
    {
        Dictionary<int, int> binOf = [];
        var (bin, filled) = (0, 0);
        foreach (var (degree, nodes) in degrees.CountBy(degree => degree).OrderBy(each => each.Key))
        {
            binOf[degree] = bin;
            (bin, filled) = filled + nodes >= least ? (bin + 1, 0) : (bin, filled + nodes);
        }

        return degrees.Select(degree => (object)Math.Min(binOf[degree], bin - 1));
    }
}
