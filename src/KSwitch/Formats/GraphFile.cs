using System.IO.Compression;
using KSwitch.Files;
using KSwitch.Formats;
using KSwitch.Formats.Building;
using KSwitch.Formats.Distances;
using KSwitch.Formats.Groups;
using KSwitch.Formats.Input;
using KSwitch.Formats.Output;
using KSwitch.Formats.Tables.Edges;
using KSwitch.Formats.Tables.Nodes;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch;

/// <summary>Reads and writes networks.</summary>
public static class GraphFile
{
    /// <summary>Reads a network, finding its format from the extension and the content.</summary>
    /// <returns>The graph. Its <see cref="Graph.Warnings"/> say what was dropped or assumed.</returns>
    /// <exception cref="KSwitchException">The file is missing, faulty or ambiguous.</exception>
    public static Graph Read(string path, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new();
        return InputFile.Read(path, options, input => Read(input, options));
    }

    /// <summary>Reads a network from a stream, which need not seek and is left open.</summary>
    /// <exception cref="KSwitchException">The content is faulty or ambiguous.</exception>
    public static Graph Read(Stream stream, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Read(stream, "standard input", options ?? new());
    }

    /// <summary>Reads pairs of a graph's nodes, one pair a line, the source or left side first.</summary>
    /// <exception cref="KSwitchException">The file is faulty, or names a node that the graph lacks.</exception>
    public static IReadOnlyList<Edge> ReadPairs(string path, Graph graph) => ReadPairs(path, graph, PairScope.Across);

    /// <summary>The same for pairs that may be of one side of a bipartite graph.</summary>
    /// <exception cref="KSwitchException">The file is faulty, or names a node that the graph lacks.</exception>
    public static IReadOnlyList<Edge> ReadPairs(string path, Graph graph, PairScope scope)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(graph);
        return ReadPairs(path, graph, scope, warn: null);
    }

    /// <summary>Reads sets of a graph's nodes: a GMT file, or a table of set and node.</summary>
    /// <returns>The labels of each set's members, for <c>LocalStatistic.OfSets</c>.</returns>
    /// <exception cref="KSwitchException">The file is faulty, or a set is empty.</exception>
    public static IReadOnlyDictionary<string, IReadOnlyList<string>> ReadSets(string path, Graph graph)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(graph);
        return ReadSets(path, graph, warn: null);
    }

    /// <summary>Gives a graph the distances in a file, as <see cref="ReadOptions.Distances"/> does.</summary>
    /// <exception cref="KSwitchException">The file is faulty, or lacks a node.</exception>
    public static Graph ReadDistances(string path, Graph graph)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(graph);
        return WithDistances(graph, Beside(graph) with { Distances = path });
    }

    /// <summary>Writes a graph atomically. A path that ends in .gz is compressed.</summary>
    /// <param name="graph">The graph to write.</param>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="format">By default, what the extension implies, or else the format that was read.</param>
    /// <returns>Warnings about what the format cannot hold.</returns>
    /// <exception cref="KSwitchException">The format is unknown, or the file cannot be written.</exception>
    public static IReadOnlyList<string> Write(Graph graph, string path, string? format = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(path);
        string name = FileFormat.ForOutput(graph, path, format).Name;
        IReadOnlyList<string> warnings = [];
        WriteFile(path, stream => warnings = Write(graph, stream, name));
        return warnings;
    }

    /// <summary>Writes a graph to a stream, which is neither flushed nor closed.</summary>
    /// <returns>Warnings about what the format cannot hold.</returns>
    /// <exception cref="KSwitchException">The format is unknown, or cannot be written.</exception>
    public static IReadOnlyList<string> Write(Graph graph, Stream stream, string format)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(format);
        return ApiNames.Of(Write(graph, stream, FileFormat.ForOutput(graph, path: null, format)));
    }

    internal static IReadOnlyList<Message> Write(Graph graph, Stream stream, FileFormat format)
    {
        var output = new GraphOutput(graph, stream, format.Name);
        format.Write!(output);
        return output.Finish().Warnings;
    }

    internal static IReadOnlyList<Edge> ReadPairs(string path, Graph graph, PairScope scope, Action<Message>? warn) =>
        ReadBeside(path, graph, warn, input => PairTable.Read(input, graph, scope));

    internal static IReadOnlyDictionary<string, IReadOnlyList<string>> ReadSets(
        string path, Graph graph, Action<Message>? warn) =>
        ReadBeside(path, graph, warn, input => SetFile.Read(input, graph));

    /// <summary>Reads a stream under a name, which stands in messages and hints at the format.</summary>
    internal static Graph Read(Stream stream, string name, ReadOptions options) =>
        InputFile.Read(stream, name, options, input => Read(input, options));

    /// <summary>Writes any content atomically, and compressed if the path ends in .gz.</summary>
    internal static void WriteFile(string path, Action<Stream> write) => AtomicFile.Write(path, stream =>
    {
        using var packed = FilePaths.IsGzip(path)
            ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true)
            : null;
        write(packed ?? stream);
    });

    private static Graph Read(InputFile input, ReadOptions options)
    {
        options = options.Checked();
        var format = options.Format is null ? FormatDetector.Detect(input) : FileFormat.Named(options.Format);
        var builder = new GraphBuilder(input.Log, options) { Format = format.Name };
        format.Read(input, builder);
        if (builder.EdgeCount == 0)
            throw input.Log.Error(
                $"it has no edges when read as {format.Name}. Check the file, or {Setting.InputFormat}.");
        if (options.Skip.Count > 0 && builder.Format != "matrix")
            throw input.Log.Error(
                $"{Setting.Skip} is for a matrix, and this was read as {builder.Format}. Leave it out.");
        if (ZipContents.Part(input.Archive, "gprops") is { } properties)
            builder.Declared ??= input.ReadBeside(properties, KindAmongProperties);
        var graph = builder.Build();
        if (ZipContents.Part(input.Archive, "nodes") is { } nodes)
            graph = input.ReadBeside(nodes, table => NodeTable.Apply(table, graph));
        options.Cancellation.ThrowIfCancellationRequested();
        if (options.Nodes is not null)
            graph = InputFile.Read(options.Nodes, options, table => NodeTable.Apply(table, graph));
        return options.Distances is null ? graph : WithDistances(graph, options);
    }

    private static ReadOptions Beside(Graph graph) => new() { Encoding = (graph.Labels as FileLabels)?.Encoding };

    /// <summary>Reads a list of the graph's nodes. With no one to warn, a guess is refused.</summary>
    private static T ReadBeside<T>(string path, Graph graph, Action<Message>? warn, Func<InputFile, T> read) =>
        InputFile.Read(path, Beside(graph), input =>
        {
            T listed = read(input);
            if (warn is null && input.Log.After(Provenance.None).Assumptions is [var guess, ..])
                throw new KSwitchException($"{path}: {guess.Uncapitalised()}");
            foreach (Message warning in input.Log.Warnings)
                warn?.Invoke(warning);
            return listed;
        });

    private static Graph WithDistances(Graph graph, ReadOptions options) => InputFile.Read(
        options.Distances!,
        new() { Encoding = options.Encoding, Cancellation = options.Cancellation },
        input => Places.Read(input).Place(graph, options.DropsUnplaced, input.Log).Graph);

    /// <summary>What a row such as "directed,1.0" says.</summary>
    private static GraphKind? KindAmongProperties(InputFile properties)
    {
        while (properties.Text.Next(out var line))
        {
            if (line.StartsWith("directed,")
                && SideLabels.IsRight(line["directed,".Length..].Trim().ToString()) is { } yes)
                return yes ? GraphKind.Directed : GraphKind.Undirected;
        }

        return null;
    }
}
