using KSwitch.Messages;

namespace KSwitch;

/// <summary>How to read a network. What is left out is taken from the file.</summary>
public sealed record ReadOptions
{
    /// <summary>Overrides what the file declares. If bipartite, the first column is the left side.</summary>
    public GraphKind? Kind { get; init; }

    /// <summary>
    /// Which loops and repeated edges to keep; the others are dropped with a warning. With
    /// <see cref="Allow.MultiEdges"/>, the cells of a matrix count edges.
    /// </summary>
    public Allow Allow { get; init; }

    /// <summary>The edge attribute that holds <see cref="Graph.Weights"/>. A matrix's cells are "weight".</summary>
    public string? Weights { get; init; }

    /// <summary>The same for counts of events, which add up over repeated rows. With "rows", each row is one.</summary>
    public string? Counts { get; init; }

    /// <summary>Leaves out the links with a smaller weight or count; if neither is named, by "weight".</summary>
    public double? MinWeight { get; init; }

    /// <summary>
    /// Keeps this share of the links, above 0 and up to 1: the strongest, and those tied with the last.
    /// </summary>
    public double? Strongest { get; init; }

    /// <summary>The path of a table of node ids and attributes. It may add isolated nodes.</summary>
    public string? Nodes { get; init; }

    /// <summary>
    /// The path of the nodes' distances: a labelled square matrix, a table of coordinates or a Newick tree. In a
    /// bipartite graph they are between right nodes.
    /// </summary>
    public string? Distances { get; init; }

    /// <summary>Whether nodes without a place in the distances are dropped, with a warning, and not refused.</summary>
    public bool DropsUnplaced { get; init; }

    /// <summary>The name of the format, such as "gml" or "matrix", where extension and content mislead.</summary>
    public string? Format { get; init; }

    /// <summary>The columns of an edge table that hold the two ends, by header or by number from 1.</summary>
    public (string Source, string Target)? Columns { get; init; }

    /// <summary>Whether the first row of a table is a header.</summary>
    public bool? HasHeader { get; init; }

    /// <summary>Whether the first column holds the labels of the rows. The table is then read as a matrix.</summary>
    public bool? HasRowLabels { get; init; }

    /// <summary>
    /// The labels of rows and columns to leave out; the table is then read as a matrix. With "none" among them,
    /// nothing is left out on a guess.
    /// </summary>
    public IReadOnlyList<string> Skip { get; init; } = [];

    /// <summary>Whether a row of an edge table is a link though its weight is 0.</summary>
    public bool? KeepsZeros { get; init; }

    /// <summary>The name of the encoding, such as "shift_jis", of text that has no byte-order mark.</summary>
    public string? Encoding { get; init; }

    /// <summary>The name of the sheet to read, in a workbook that has several.</summary>
    public string? Sheet { get; init; }

    /// <summary>Ends the reading with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The column that must be read as numbers, if any.</summary>
    internal string? WeightColumn => Weights ?? Counts ?? ((MinWeight ?? Strongest) is null ? null : "weight");

    /// <summary>Refuses options that contradict each other. Counts stand for multi-edges, and need no leave.</summary>
    internal ReadOptions Checked() => this switch
    {
        { Weights: not null, Counts: not null } => throw new KSwitchException(
            $"Give only one of {Setting.Weights}, for measured values, and {Setting.Counts}, for numbers of events."),
        { Strongest: not (null or (> 0 and <= 1)) } or { MinWeight: double.NaN } => throw new KSwitchException(
            "The least weight must be a number, and the strongest share above 0 and up to 100%."),
        { Counts: not null } => this with { Allow = Allow & ~Allow.MultiEdges },
        { WeightColumn: not null } when Allow.HasFlag(Allow.MultiEdges) => throw new KSwitchException(
            $"A weight belongs to a pair of nodes, so it cannot go with multi-edges. Leave out "
            + $"{Setting.Allow.To("multi-edges")}, or give {Setting.Counts} if the numbers count events."),
        _ => this,
    };
}
