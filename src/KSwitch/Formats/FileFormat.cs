using KSwitch.Files;
using KSwitch.Formats.Building;
using KSwitch.Formats.Gml;
using KSwitch.Formats.Groups;
using KSwitch.Formats.Input;
using KSwitch.Formats.Json;
using KSwitch.Formats.Lines;
using KSwitch.Formats.Numbered;
using KSwitch.Formats.Output;
using KSwitch.Formats.Tables;
using KSwitch.Formats.Xml;
using KSwitch.Messages;

namespace KSwitch.Formats;

/// <summary>A file format, and the catalogue of them all. Every format can be read.</summary>
/// <param name="Name">What --format and --input-format call it.</param>
/// <param name="Extensions">With their dots. The first is the one to write. None if the content shows it.</param>
/// <param name="Description">One line, for help.</param>
/// <param name="Read">Hands the nodes and edges of a file to a builder.</param>
/// <param name="Write">Null if the format is only read.</param>
/// <param name="HoldsSeveral">Whether several graphs can follow one another in one stream.</param>
internal sealed record FileFormat(
    string Name,
    string[] Extensions,
    string Description,
    Action<InputFile, GraphBuilder> Read,
    Action<GraphOutput>? Write = null,
    bool HoldsSeveral = false)
{
    public static IReadOnlyList<FileFormat> All { get; } =
    [
        new("edgelist", [".txt", ".edges", ".edgelist", ".el", ".konect"], "an edge a line, as in SNAP and KONECT",
            Table.Read, EdgeListWriter.Write),
        new("ncol", [".ncol"], "igraph's edge list: two names and a weight, no comments",
            Table.Read, EdgeListWriter.WriteNcol),
        new("csv", [".csv"], "an edge table with commas or semicolons", Table.Read, EdgeTableWriter.WriteCsv),
        new("tsv", [".tsv", ".tab"], "an edge table with tabs", Table.Read, EdgeTableWriter.WriteTsv),
        new("xlsx", [".xlsx", ".xlsm", ".xls"], "an edge table or a matrix in an Excel workbook", Table.Read),
        new("matrix", [".csv"], "an adjacency or incidence matrix", Table.Read, MatrixWriter.Write),
        new("gml", [".gml"], "Graph Modelling Language", GmlReader.Read, GmlWriter.Write),
        new("graphml", [".graphml"], "GraphML, which holds every node and attribute",
            GraphMLReader.Read, GraphMLWriter.Write),
        new("gexf", [".gexf"], "Gephi's exchange format", GexfReader.Read),
        new("pajek", [".net", ".paj"], "Pajek's lists, matrices and two-mode networks",
            PajekReader.Read, PajekWriter.Write),
        new("mtx", [".mtx", ".mm"], "Matrix Market", MatrixMarket.Read, MatrixMarket.Write),
        new("metis", [".graph", ".metis"], "METIS: a line of neighbours for each node", MetisReader.Read),
        new("sif", [".sif"], "Cytoscape's simple interaction format", SifReader.Read),
        new("jsonl", [".jsonl", ".ndjson"], "JSON Lines: a graph a line",
            JsonInput.Read, JsonLines.Write, HoldsSeveral: true),
        new("json", [], "node-link JSON, or a list of edges", JsonInput.Read),
        new("hif", [".hif.json", ".hif"], "the Hypergraph Interchange Format: members left, groups right",
            JsonInput.Read, Hif.Write),
        new("gmt", [".gmt"], "a group a line: its name, a description and its members", GmtReader.Read),
        new("groups", [], "the members of a group on each line", GroupLines.Read),
        new("adjlist", [], "a node and its neighbours on each line", AdjacencyListReader.Read),
        new("arrows", [], "lines like a -> b", ArrowReader.Read),
        new("tuples", [], "lines like (1, 2), as Python prints them", TupleReader.Read),
    ];

    public bool CanWrite => Write is not null;

    /// <summary>The extension of a file written in this format.</summary>
    public string Extension => Extensions[0];

    /// <summary>The format with this name or extension.</summary>
    public static FileFormat Named(string name) =>
        All.FirstOrDefault(format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? WithExtension("." + name.TrimStart('.'))
        ?? throw new KSwitchException($"Unknown format {Quote.Of(name)}. Choose from: {Names(All)}.");

    /// <summary>The format that a path's extension implies, looking past .gz.</summary>
    public static FileFormat? OfPath(string path) => All.FirstOrDefault(format => format.Extensions.Any(extension =>
        (FilePaths.IsGzip(path) ? path[..^3] : path).EndsWith(extension, StringComparison.OrdinalIgnoreCase)));

    /// <summary>
    /// The format that a graph, or the starter of a sample, was read in; null if it came from no file.
    /// </summary>
    public static FileFormat? Of(Graph graph) => graph.Labels is FileLabels { Format: { } name } ? Named(name) : null;

    /// <summary>
    /// The format to write: the one named, else the one that the path implies, else the one that was read, else the
    /// nearest that holds as much. A matrix stays a matrix in a .csv file.
    /// </summary>
    public static FileFormat ForOutput(Graph graph, string? path, string? name)
    {
        var chosen = name is not null ? Named(name) : (path is null ? null : OfPath(path), Of(graph)) switch
        {
            ({ Name: "csv" }, { Name: "matrix" } matrix) => matrix,
            ({ } implied, _) => implied,
            (_, { CanWrite: true } read) => read,
            (_, { Name: "xlsx" }) => Named("csv"),
            (_, { Name: "gmt" or "groups" }) => Named("hif"),
            (_, null or { Name: "arrows" or "tuples" }) => Named("edgelist"),
            _ => Named("graphml"),
        };
        return chosen.CanWrite ? chosen : throw new KSwitchException(
            $"kswitch reads {chosen.Name} but does not write it. "
            + $"Choose from: {Names(All.Where(format => format.CanWrite))}.");
    }

    private static FileFormat? WithExtension(string extension) =>
        All.FirstOrDefault(format => format.Extensions.Contains(extension, StringComparer.OrdinalIgnoreCase));

    private static string Names(IEnumerable<FileFormat> formats) =>
        string.Join(", ", formats.Select(format => format.Name));
}
