using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Graphs;

namespace KSwitch.Spaces.Counts;

/// <summary>The lines of one side of a block, which can trade with each other, and those that they meet.</summary>
internal readonly record struct Side(int Start, int Size, int OppositeStart, int OppositeSize)
{
    /// <summary>Whether its lines meet each other, as the nodes of an undirected graph do.</summary>
    public bool IsSymmetric => Start == OppositeStart;
}

/// <summary>A model with counts as a table: its lines, their totals, and the cells that are bound. Immutable.</summary>
/// <remarks>
/// A line is a row or a column: a node as a source or as a target, towards one stratum. Strata thus cut the table into
/// blocks. Lines without events are left out. Sources come first, and within a side the totals rise.
/// </remarks>
internal sealed class TableLayout
{
    private readonly Dictionary<Line, int> lines = [];
    private readonly int[] strata;
    private readonly HashSet<ulong> forbidden, pinned;
    private readonly bool undirected, loops;

    public TableLayout(NullModel model)
    {
        Graph starter = model.Starter;
        (undirected, loops) = (starter.IsUndirected, starter.Allows.HasFlag(Allow.Loops));
        (Support, IsByStub, strata) = (model.Support, model.Labelling == Labelling.Stub, model.Strata);
        forbidden = model.Forbidden;
        pinned = Support == Support.Links
            ? PairKeys.Set(starter.Edges.Select(edge => edge.Key(undirected)))
            : model.Pinned;
        var ordered = starter.Edges.Zip(starter.WeightArray!)
            .SelectMany(cell => new (Line Key, double Count)[]
            {
                (From(cell.First), cell.Second), (To(cell.First), cell.Second),
            })
            .GroupBy(end => end.Key)
            .Select(ends => (key: ends.Key, Total: ends.Sum(end => (long)end.Count), Degree: ends.Count()))
            .OrderBy(line => (SideKey(line.key), line.Total, line.key.Node)).ToArray();
        foreach (var line in ordered)
            lines.Add(line.key, lines.Count);
        NodeOf = [.. ordered.Select(line => line.key.Node)];
        (Totals, Degrees) = ([.. ordered.Select(line => line.Total)], [.. ordered.Select(line => line.Degree)]);

        var spans = ordered.Index().GroupBy(line => SideKey(line.Item.key))
            .ToDictionary(side => side.Key, side => (Start: side.First().Index, Size: side.Count()));
        Side SideOfKey((bool IsTarget, int Own, int Other) key)
        {
            var (own, opposite) = (spans[key], spans[(!key.IsTarget && !undirected, key.Other, key.Own)]);
            return new(own.Start, own.Size, opposite.Start, opposite.Size);
        }

        SideOf = [.. ordered.Select(line => SideOfKey(SideKey(line.key)))];
        Sources = ordered.Count(line => !line.key.IsTarget);
        Fill = starter.EdgeCount;
        HasHoles = forbidden.Count + pinned.Count > 0
            || (starter.Kind != GraphKind.Bipartite && (undirected || !loops));
        Partners = ListPartners();
    }

    public Support Support { get; }

    /// <summary>Whether it keeps a number of links, in all or at each node, and not the links themselves.</summary>
    public bool CountsLinks => Support is Support.Fill or Support.Degrees;

    public bool IsByStub { get; }

    /// <summary>
    /// Whether any cell is bound, or stands twice in the table: a 2×2 subtable is then not all there is.
    /// </summary>
    public bool HasHoles { get; }

    /// <summary>The number of lines of sources; without direction, of all.</summary>
    public int Sources { get; }

    public int[] NodeOf { get; }

    public Side[] SideOf { get; }

    public long[] Totals { get; }

    /// <summary>Each line's links in the starter. An undirected loop counts twice.</summary>
    public int[] Degrees { get; }

    public int Fill { get; }

    /// <summary>For a line that may meet few others, those; else null.</summary>
    public int[]?[] Partners { get; }

    /// <summary>The sides that hold the rows of a block.</summary>
    public IEnumerable<Side> Rows => SideOf.Distinct().Where(side => side.Start <= side.OppositeStart);

    /// <summary>No line has more links than events, or than there are lines to meet.</summary>
    public double MostLinks => Rows.Sum(rows => Math.Min(
        Totals.Skip(rows.Start).Take(rows.Size).Sum(total => (double)Math.Min(total, rows.OppositeSize)),
        Totals.Skip(rows.OppositeStart).Take(rows.OppositeSize).Sum(total => (double)Math.Min(total, rows.Size))));

    /// <summary>About how many links independent events would make: a cell's expected count, but at most 1.</summary>
    public double LinksByChance => Rows.Sum(rows =>
    {
        long[] columns = Totals[rows.OppositeStart..(rows.OppositeStart + rows.OppositeSize)];
        double events = columns.Sum(), links = 0, inLight = events;
        int light = columns.Length;
        foreach (long total in Totals.AsSpan(rows.Start, rows.Size))
        {
            while (light > 0 && (double)total * columns[light - 1] >= events)
                inLight -= columns[--light];
            links += columns.Length - light + (total * inLight / events);
        }

        return rows.IsSymmetric ? links / 2 : links;
    });

    /// <summary>The cell of an edge; -1 for a line that does not exist.</summary>
    public (int Row, int Column) CellOf(Edge edge) =>
        (lines.GetValueOrDefault(From(edge), -1), lines.GetValueOrDefault(To(edge), -1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Permits(int one, int other) => !HasHoles || ((loops || NodeOf[one] != NodeOf[other])
        && (Support == Support.Links
            ? Floor(one, other) > 0
            : forbidden.Count == 0 || !forbidden.Contains(Key(one, other))));

    /// <summary>The least count that the cell may have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte Floor(int one, int other) => (byte)(pinned.Count > 0 && pinned.Contains(Key(one, other)) ? 1 : 0);

    private ulong Key(int one, int other) =>
        new Edge(NodeOf[Math.Min(one, other)], NodeOf[Math.Max(one, other)]).Key(undirected);

    private Line From(Edge edge) => new(edge.Source, false, strata[edge.Target]);

    private Line To(Edge edge) => new(edge.Target, !undirected, strata[edge.Source]);

    private (bool IsTarget, int Own, int Other) SideKey(Line line) =>
        (line.IsTarget, strata[line.Node], line.Stratum);

    private int[]?[] ListPartners()
    {
        var listed = (Support == Support.Links ? pinned : forbidden).Select(key => CellOf(Edge.FromKey(key)))
            .Where(cell => cell is ( >= 0, >= 0))
            .SelectMany(cell => new[] { cell, (Row: cell.Column, Column: cell.Row) })
            .ToLookup(cell => cell.Row, cell => cell.Column);
        return [.. SideOf.Select((side, line) =>
            Support == Support.Links ? listed[line].Distinct().Order().ToArray()
            : 2 * listed[line].Count() < side.OppositeSize ? null
            : [.. Enumerable.Range(side.OppositeStart, side.OppositeSize).Where(other => Permits(line, other))])];
    }

    private readonly record struct Line(int Node, bool IsTarget, int Stratum);
}
