using System.Net;
using KSwitch.Formats.Building;
using KSwitch.Formats.Input;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Numbered;

/// <summary>
/// Reads Pajek networks, and the partitions and vectors that a project file has with its one network.
/// </summary>
internal sealed class PajekReader(NumberLines lines, GraphBuilder builder)
{
    private static readonly string[] Coordinates = ["x", "y", "z"];
    private static readonly string[] EdgeSections = ["*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix"];
    private static readonly string[] OtherSections = ["*cluster", "*permutation", "*hierarchy", "*description"];

    /// <summary>Set aside until the end, since their numbers may be far higher than the file is long.</summary>
    private readonly Dictionary<int, string[]> vertices = [];
    private readonly Dictionary<string, string> relationNames = [];

    /// <summary>The partitions and vectors, which may come before the network.</summary>
    private readonly List<(string Name, int Count, long Line)> listed = [];
    private int count = -1;
    private string? relation;

    private Cells Words => lines.Words;

    public static void Read(InputFile input, GraphBuilder builder) =>
        new PajekReader(new(input), builder).ReadSections();

    private void ReadSections()
    {
        for (bool more = lines.Next(); more;)
        {
            string section = Words[0].ToString().ToLowerInvariant();
            if (count < 0 && (section[0] != '*' || EdgeSections.Contains(section)))
                throw lines.Log.Error(
                    $"expected *Vertices, but found {Quote.Of(Words[0])}. Check {Setting.InputFormat}.");
            relation = Words[1] is [':', ..] ? Words[Words.Count > 2 ? 2 : 1].TrimStart(':').ToString() : null;
            if (relation is not null)
                relationNames[Words[1].TrimStart(':').ToString()] = relation;
            more = section switch
            {
                "*network" or "*vertices" when count >= 0 => throw lines.Log.SecondGraph(),
                "*network" => lines.Next(),
                "*vertices" => ReadVertices(),
                "*arcs" or "*edges" => EachLine(() => ReadPair(section == "*arcs")),
                "*arcslist" or "*edgeslist" => EachLine(() => ReadList(section == "*arcslist")),
                "*matrix" => ReadMatrix(),
                "*partition" or "*vector" => ReadValues(Words.Count > 1 ? Words[1].ToString() : section[1..]),
                _ => Skip(section),
            };
        }

        foreach (var (name, values, line) in listed.Where(each => each.Count != count))
        {
            lines.Log.Line = line;
            throw lines.Log.Error(count < 0 ? "it has values for vertices, but no network. Give the .net file."
                : $"{Quote.Of(name)} has {values} values for {count} vertices. Mend or delete it.");
        }

        builder.AddNumberedNodes(count, described: vertices.Count);
        builder.ListsNodes = true;
        builder.NameAttribute = "label";
        foreach (var (node, words) in vertices)
            Describe(node, words);
    }

    /// <summary>Reads up to the next section, and returns whether there is one.</summary>
    private bool EachLine(Action read)
    {
        while (lines.Next())
        {
            if (Words[0] is ['*', ..])
                return true;
            NoteTimes();
            read();
        }

        return false;
    }

    /// <summary>
    /// Passes over a section that holds no edges. It may count its lines under a *Vertices of its own.
    /// </summary>
    private bool Skip(string section)
    {
        if (!OtherSections.Contains(section))
        {
            throw lines.Log.Error($"kswitch does not know the section {Quote.Of(Words[0])}. If it has edges, call it "
                + "*Edges or *Arcs, and else delete it.");
        }

        lines.Log.WarnOnce(section, $"skipped the section {Quote.Of(Words[0])}, which holds no edges.");
        bool more = lines.Next();
        bool isOwn = more && (Words[0] is not ['*', ..]
            || (section == "*permutation" && Words[0].Equals("*vertices", StringComparison.OrdinalIgnoreCase)));
        return isOwn ? EachLine(() => { }) : more;
    }

    /// <summary>Says once that intervals such as [5-10,12] were not applied.</summary>
    private void NoteTimes()
    {
        if (Words[Words.Count - 1] is [.., ']'] && Words.ToArray().Skip(2).Any(word => word is ['[', ..]))
            lines.Log.WarnOnce("times", "it has time intervals. The network was read as the union of all its times.");
    }

    private bool ReadVertices()
    {
        count = lines.Count(1, "the number of nodes", Limits.Nodes);
        if (Words.Count > 2 && lines.Count(2, "the size of the first mode", count) is > 0 and int left)
            (builder.Declared, builder.LeftCount) = (GraphKind.Bipartite, left);
        return EachLine(() =>
        {
            if (!vertices.TryAdd(lines.Node(0, count), Words.ToArray()))
                throw lines.Log.Error($"vertex {Words[0]} is listed twice. Is *Edges or *Arcs missing above?");
        });
    }

    private void Describe(int node, string[] words)
    {
        if (words is [_, var label, ..])
            builder.NodeData.Column("label").Set(node, label.Contains("&#") ? WebUtility.HtmlDecode(label) : label);
        string[] place = [.. words.Skip(2).TakeWhile(Numbers.IsNumber).Take(Coordinates.Length)];
        foreach (var (name, value) in Coordinates.Zip(place))
            builder.NodeData.Column(name).Set(node, value);

        // A shape may stand alone before the pairs of name and value.
        int next = 2 + place.Length;
        Store(builder.NodeData, node, words.Skip(next + (Math.Max(0, words.Length - next) % 2)));
    }

    private static void Store(AttributeTable attributes, int row, IEnumerable<string> words)
    {
        foreach (string[] pair in words.Chunk(2).Where(pair => pair is [[var first, ..], _] && char.IsLetter(first)))
            attributes.Column(pair[0]).Set(row, pair[1]);
    }

    private void ReadPair(bool directed)
    {
        var (first, own) = OwnRelation();
        int edge = builder.AddEdge(lines.Node(first, count), lines.Node(first + 1, count), directed);
        NoteRelation(edge, own);
        bool weighted = Numbers.TryParse(Words[first + 2], out double weight);
        if (weighted && weight != 1)
            builder.EdgeData.Column("weight", fallback: "1").Set(edge, Words[first + 2]);
        if (Words.Count > first + 3)
            Store(builder.EdgeData, edge, Words.ToArray().Skip(first + (weighted ? 3 : 2)));
    }

    private void ReadList(bool directed)
    {
        var (first, own) = OwnRelation();
        int source = lines.Node(first, count);
        for (int word = first + 1; word < Words.Count; word++)
            NoteRelation(builder.AddEdge(source, lines.Node(Words[word].TrimStart('-'), count), directed), own);
    }

    /// <summary>A line may start with the number of its relation, as in "2: 1 3". Its ends then come second.</summary>
    private (int First, string? Relation) OwnRelation() => Words[0] is [.. var number, ':']
        ? (1, relationNames.GetValueOrDefault(number.ToString(), number.ToString()))
        : (0, null);

    private void NoteRelation(int edge, string? own = null)
    {
        if ((own ?? relation) is { } name)
            builder.EdgeData.Column("relation").Set(edge, name);
    }

    private bool ReadMatrix()
    {
        int offset = builder.LeftCount ?? 0;
        int columns = count - offset;
        long size = (long)(builder.LeftCount ?? count) * columns;
        long cell = 0;
        int first = builder.EdgeCount;
        builder.IsAdjacency = true;
        bool more = EachLine(() =>
        {
            for (int word = 0; word < Words.Count && cell++ < size; word++)
            {
                var (row, column) = Math.DivRem(cell - 1, columns);
                builder.AddCell((int)row, offset + (int)column, Words[word], directed: true);
            }
        });
        if (cell != size)
            throw lines.Log.Error($"the matrix above should have {size} cells. Mend it, or *Vertices.");
        for (int edge = first; edge < builder.EdgeCount; edge++)
            NoteRelation(edge);
        return more;
    }

    private bool ReadValues(string name)
    {
        if (!lines.Next() || !Words[0].Equals("*vertices", StringComparison.OrdinalIgnoreCase))
        {
            throw lines.Log.Error(
                $"expected *Vertices and the values of {Quote.Of(name)}. Mend or delete that section.");
        }

        var values = builder.NodeData.NewColumn(name);
        var (node, line) = (0, lines.Log.Line);
        bool more = EachLine(() => values.Set(node++, Words[0]));
        listed.Add((name, node, line));
        return more;
    }
}
