using KSwitch.Graphs;
using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.Directed;

/// <summary>Directed 3-cycles by the colours of their nodes, each named by its alphabetically first rotation.</summary>
internal sealed class ColoredCycles : Tallies.IFamily
{
    /// <summary>Fourteen colours make 924 counts.</summary>
    private const int MostColors = 14;

    private readonly string attribute;
    private readonly string[] colors;
    private readonly int[] colorOf;

    private ColoredCycles(string attribute, string[] colors, int[] colorOf)
    {
        this.attribute = attribute;
        this.colors = colors;
        this.colorOf = colorOf;
    }

    public int Size => colors.Length * colors.Length * colors.Length;

    /// <summary>The whole family for <c>ATTR</c>; one member for <c>A-B-C</c> or <c>ATTR:A-B-C</c>.</summary>
    public static IEnumerable<Observable> Bind(Graph starter, string argument)
    {
        Observable[] named = starter.NodeAttributes.ContainsKey(argument) ? [] : [.. MembersNamed(starter, argument)];
        if (named.Length > 1)
        {
            throw new KSwitchException(
                $"Several attributes have the colours of triangle-colors:{argument}. "
                + $"Name one, as in triangle-colors:ATTR:{argument}.");
        }

        return named.Length == 1 ? named : Family(argument, NodeClasses.From(starter, argument))
            .Select((member, index) =>
                index > 0 ? member
                : member with { Cautions = () => AttributeCautions.OfCategories(starter, argument) });
    }

    public void Tally(GraphView graph, long[] counts)
    {
        var lists = graph.Shared<ForwardLists>();
        lists.VisitTriangles(new Painter(this, lists, counts));
    }

    private static IEnumerable<Observable> Family(string attribute, NodeClasses classes)
    {
        if (classes.Values.Length > MostColors)
        {
            throw new KSwitchException(
                $"'{attribute}' has {classes.Values.Length} values, and triangle-colors takes at most {MostColors}. "
                + $"Merge some values, or name the counts that you want, as in triangle-colors:{attribute}:A-B-C.");
        }

        // Nodes without a value have one more colour, which no member counts.
        var family = new ColoredCycles(attribute, [.. classes.Values, ""], classes.Of);
        var all = Enumerable.Range(0, classes.Values.Length);
        return from a in all
               from b in all
               from c in all
               where family.FirstRotation(a, b, c) == family.Index(a, b, c)
               select family.Member(a, b, c);
    }

    private static IEnumerable<Observable> MembersNamed(Graph starter, string argument) =>
        from column in starter.NodeAttributes
        let prefix = column.Key + ":"
        from cycle in Splits(
            argument.StartsWith(prefix, StringComparison.Ordinal) ? argument[prefix.Length..] : argument)
        where cycle.All(column.Value.Contains)
        select Alone(column.Key, NodeClasses.From(starter, column.Key), cycle) with
        {
            Cautions = () => AttributeCautions.OfMissing(starter, column.Key),
        };

    /// <summary>The ways to read text as three colours, which may hold dashes themselves.</summary>
    private static IEnumerable<string[]> Splits(string text)
    {
        int[] dashes = [.. Enumerable.Range(0, text.Length).Where(at => text[at] == '-')];
        return from i in dashes
               from j in dashes
               where i < j
               select new[] { text[..i], text[(i + 1)..j], text[(j + 1)..] };
    }

    /// <summary>All other colours become one, so an attribute may have any number.</summary>
    private static Observable Alone(string attribute, NodeClasses classes, string[] cycle)
    {
        string[] named = [.. cycle.Distinct().Order(StringComparer.Ordinal)];
        int[] recolor = Array.ConvertAll(
            [.. classes.Values, ""], value => named.Contains(value) ? Array.IndexOf(named, value) : named.Length);
        var family = new ColoredCycles(attribute, [.. named, ""], Array.ConvertAll(classes.Of, old => recolor[old]));
        int size = named.Length + 1, first = family.FirstRotation(
            Array.IndexOf(named, cycle[0]), Array.IndexOf(named, cycle[1]), Array.IndexOf(named, cycle[2]));
        return family.Member(first / size / size, first / size % size, first % size);
    }

    private int Index(int a, int b, int c) => (((a * colors.Length) + b) * colors.Length) + c;

    private int FirstRotation(int a, int b, int c) =>
        Math.Min(Index(a, b, c), Math.Min(Index(b, c, a), Index(c, a, b)));

    private int IndexOfCycle(int u, int v, int w) => FirstRotation(colorOf[u], colorOf[v], colorOf[w]);

    private Observable Member(int a, int b, int c)
    {
        int index = Index(a, b, c);
        var member = Observable.Integer(
            $"triangle-colors:{colors[a]}-{colors[b]}-{colors[c]}",
            graph => Tallies.Of(graph, this)[index],
            (graph, u, v) => Change(graph, u, v, index));
        return member with { Origin = (attribute, colors[a], colors[b], colors[c]) };
    }

    private long Change(GraphView graph, int u, int v, int index)
    {
        var near = graph.Shared<Neighborhoods>();
        long cycles = 0;
        near.Flag(graph.In[u], 1);
        foreach (int w in graph.Out[v])
            cycles += near[w] != 0 && IndexOfCycle(u, v, w) == index ? 1 : 0;
        near.Clear(graph.In[u]);
        return cycles;
    }

    private readonly struct Painter(ColoredCycles family, ForwardLists lists, long[] counts)
        : ForwardLists.ITriangleVisitor
    {
        public void Visit(int u, int uv, int uw, int vw)
        {
            var slots = lists.Slots;
            int[] nodeAt = lists.Order.NodeAt;
            int turns = slots[uv].Arcs & slots[vw].Arcs & Dyad.Reverse(slots[uw].Arcs);
            if ((turns & Dyad.Forward) != 0)
                counts[family.IndexOfCycle(nodeAt[u], nodeAt[slots[uv].Node], nodeAt[slots[uw].Node])]++;
            if ((turns & Dyad.Backward) != 0)
                counts[family.IndexOfCycle(nodeAt[u], nodeAt[slots[uw].Node], nodeAt[slots[uv].Node])]++;
        }
    }
}
