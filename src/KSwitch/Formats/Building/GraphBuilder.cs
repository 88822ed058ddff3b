using KSwitch.Formats.Dialects;
using KSwitch.Formats.Input;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Building;

/// <summary>Collects what a reader finds, and applies the rules that all formats share.</summary>
internal sealed partial class GraphBuilder(ReadLog log, ReadOptions options)
{
    private readonly LabelIndex index = new();
    private List<string> labels = [];
    private List<string>? fileIds;
    private readonly List<Edge> edges = [];

    /// <summary>For each edge whether it is an arc, in formats that say so edge by edge.</summary>
    private List<bool>? arcs;

    public ReadOptions Options => options;

    /// <summary>The name of the format that the file turned out to be in.</summary>
    public string? Format { get; set; }

    /// <summary>The dialect that the file announced, if it was read as that.</summary>
    public Dialect? Dialect { get; set; }

    /// <summary>The kind that the file declares for all its edges.</summary>
    public GraphKind? Declared { get; set; }

    /// <summary>
    /// Whether an undirected edge is expected from both its ends, as in a matrix, and so is no repeat.
    /// </summary>
    public bool IsAdjacency { get; set; }

    /// <summary>Whether something in the file suggests that sources and targets are different things.</summary>
    public bool MayHaveTwoModes { get; set; }

    /// <summary>
    /// Picks the rows of <see cref="EdgeData"/> that name two nodes, and say that they are not linked.
    /// </summary>
    public Func<int, bool>? IsNoLink { get; set; }

    /// <summary>The weights, if they have another name than "weight".</summary>
    public AttributeColumn? Weights { get; set; }

    /// <summary>Whether the file lists its nodes, so that an id names one node even in a bipartite graph.</summary>
    public bool ListsNodes { get; set; }

    /// <summary>The number of nodes on the left side, in a file that lists that side first.</summary>
    public int? LeftCount { get; set; }

    /// <summary>The node attribute that holds names. If they tell the nodes apart, they become the labels.</summary>
    public string? NameAttribute { get; set; }

    public AttributeTable NodeData { get; } = new(log);

    public AttributeTable EdgeData { get; } = new(log);

    public int NodeCount => labels.Count;

    public int EdgeCount => edges.Count;

    public IReadOnlyList<string> Labels => labels;

    public IReadOnlyList<Edge> Edges => edges;

    /// <summary>Whether all labels are known to be small numbers, which need no check.</summary>
    public bool IsNumbered => index.NumberCount == labels.Count && fileIds is null;

    /// <summary>The node with this id, which is added if it is new.</summary>
    public int Node(ReadOnlySpan<char> id)
    {
        int node = index.Find(id);
        if (node < 0)
        {
            string label = id.ToString();
            index.Add(label, node = AddNode(label));
        }

        return node;
    }

    /// <summary>Adds a node that the reader will refer to by its number.</summary>
    public int AddNode(string label)
    {
        labels.Add(label.Length > 0 ? label : throw log.Error("a node's id is empty. Give it one."));
        return labels.Count <= Limits.Nodes
            ? labels.Count - 1
            : throw log.Error(Limits.Past("the number of nodes", Limits.Nodes));
    }

    /// <summary>
    /// Adds nodes labelled from 1. This comes after the edges, which show whether to trust the count.
    /// </summary>
    /// <param name="count">What a header announced.</param>
    /// <param name="described">How many of them had lines of their own.</param>
    public void AddNumberedNodes(int count, int described)
    {
        if (count - described - (2L * edges.Count) > Limits.UnmentionedNodes)
        {
            log.Line = 0;
            throw log.Error(Limits.Past("the number of nodes that only its header mentions", Limits.UnmentionedNodes));
        }

        for (int number = 1; number <= count; number++)
            AddNode(Numbers.Text(number));
    }

    /// <summary>Adds an edge and returns its row in <see cref="EdgeData"/>.</summary>
    public int AddEdge(int source, int target)
    {
        if (edges.Count == Limits.Edges)
            throw log.Error(Limits.Past("the number of edges", Limits.Edges));
        edges.Add(new(source, target));
        Lines?.Add(log.Line);
        return edges.Count - 1;
    }

    /// <summary>Adds an edge that may declare its own direction. If others do and it does not, it has none.</summary>
    public int AddEdge(int source, int target, bool? directed)
    {
        if (directed is not null)
            arcs ??= [.. new bool[edges.Count]];
        arcs?.Add(directed == true);
        return AddEdge(source, target);
    }

    /// <summary>
    /// Adds a cell of a matrix: a weighted link unless it is zero, or a count if multi-edges are allowed.
    /// </summary>
    public void AddCell(int row, int column, ReadOnlySpan<char> cell, bool? directed = null)
    {
        if (cell is "0")
            return;
        if (!Numbers.TryParse(cell, out double value))
            throw log.Error($"the cell {Quote.Of(cell)} is not a number. Write 0 for no link, and 1 for a link.");
        bool counts = options.Allow.HasFlag(Allow.MultiEdges);
        for (int copies = counts ? Multiplicity(value, cell) : value == 0 ? 0 : 1; copies > 0; copies--)
        {
            int edge = AddEdge(row, column, directed);
            if (!counts && value != 1)
                EdgeData.Column("weight", fallback: "1").Set(edge, cell.ToString().Replace(',', '.'));
        }
    }

    /// <summary>Makes the graph. The builder is spent.</summary>
    public Graph Build()
    {
        log.Line = 0;
        var kind = DeclaredKind();
        int left = SeparateSides(ref kind);
        UseNames(left);
        DropNonLinks();
        ReadWeights();
        var settled = SettleEdges(kind);
        ApplyThresholds();
        if (left > 0 && settled != GraphKind.Bipartite)
            labels = MergeSides(left);
        else if (left > 0 && ListsNodes)
            labels = SideLabels.Unmarked(labels, left);

        if (Format is not null && !IsNumbered)
        {
            LookAlikes.Check(labels.Take(left), "labels", log);
            LookAlikes.Check(labels.Skip(left), "labels", log);
        }

        var attributes = EdgeData.Finish(edges.Count);
        Weighting? weighting = FinishWeights();
        if (attributes.Count > 0 && weighting is null)
        {
            log.Warn($"statistics ignore the edge attributes {Quote.List(attributes.Keys)}: every edge counts once. "
                + $"To use one, give {Setting.Weights} or {Setting.Counts}.");
        }

        var named = new FileLabels(labels) { Format = Format, Encoding = options.Encoding, Ids = fileIds };
        return new(settled, named, settled == GraphKind.Bipartite ? left : 0, [.. edges])
        {
            NodeAttributes = NodeData.Finish(labels.Count),
            EdgeAttributes = attributes,
            Provenance = log.After(
                new() { Dialect = Dialect?.Name, DroppedLoops = droppedLoops, DroppedDuplicates = droppedRepeats }),
            Allows = options.Allow,
            Weighting = weighting,
            WeightArray = weighting is null ? null : [.. values!],
        };
    }

    private int Multiplicity(double value, ReadOnlySpan<char> cell)
    {
        if (value < 0 || !double.IsInteger(value))
        {
            throw log.Error($"with multi-edges allowed a cell counts edges, but {Quote.Of(cell)} is no count. "
                + $"Round the matrix, or leave out {Setting.Allow.To("multi-edges")}.");
        }

        if (value > 1 && edges.Count + value > Limits.CountedEdges)
            throw log.Error(Limits.Past("the sum of the counts", Limits.CountedEdges));
        if (value > 1)
            log.WarnOnce("counts", $"with multi-edges allowed, a cell such as {Quote.Of(cell)} is that many edges.");
        return (int)value;
    }

    private void UseNames(int left)
    {
        if (NameAttribute is null || NodeData.Find(NameAttribute) is not { } column)
            return;
        var names = labels.Select((id, node) => column[node] ?? id).ToList();
        var seen = new HashSet<(string, bool)>();
        if (names.Where((name, node) => !seen.Add((name, node < left))).FirstOrDefault() is { } repeated)
        {
            log.Warn($"several nodes are named {Quote.Of(repeated)}, so all go by their ids. "
                + $"The names are in the attribute {Quote.Of(NameAttribute)}.");
            return;
        }

        NodeData.Remove(NameAttribute);
        (fileIds, labels) = (labels, names);
    }
}
