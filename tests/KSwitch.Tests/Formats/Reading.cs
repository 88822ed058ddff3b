using System.IO.Compression;
using System.Text;
using KSwitch.Cli.Terminals;
using KSwitch.Formats;

namespace KSwitch.Tests;

/// <summary>Reads and writes networks in memory, and shows them in a form that tests can compare.</summary>
internal static class Reading
{
    public static Graph Read(string name, string text, ReadOptions? options = null) =>
        Read(name, Encoding.UTF8.GetBytes(text), options);

    public static Graph Read(string name, byte[] bytes, ReadOptions? options = null) =>
        GraphFile.Read(new MemoryStream(bytes), name, options ?? new());

    /// <summary>The message, whose advice is followed and must work.</summary>
    public static string Refusal(string name, string text, ReadOptions? options = null) =>
        Refusal(name, Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(string name, byte[] bytes, ReadOptions? options = null)
    {
        var refusal = Assert.Throws<KSwitchException>(() => Read(name, bytes, options)).Advice;
        Advice.AssertWorks(refusal, options ?? new(), changed => Read(name, bytes, changed));
        return Flags.Of(refusal);
    }

    public static (string Text, IReadOnlyList<string> Warnings) Write(Graph graph, string format)
    {
        using var stream = new MemoryStream();
        var warnings = GraphFile.Write(graph, stream, format);
        return (Encoding.UTF8.GetString(stream.ToArray()), warnings);
    }

    /// <summary>
    /// The edges in order, with "-" if undirected, ">" if directed and ":" if bipartite; then isolated nodes.
    /// </summary>
    public static string Show(Graph graph)
    {
        char link = graph.Kind switch { GraphKind.Undirected => '-', GraphKind.Directed => '>', _ => ':' };
        var linked = graph.Edges.SelectMany(edge => (int[])[edge.Source, edge.Target]).ToHashSet();
        return string.Join(
            ' ', graph.Edges.Select(edge => $"{graph.Labels[edge.Source]}{link}{graph.Labels[edge.Target]}")
            .Concat(graph.Labels.Where((_, node) => !linked.Contains(node))));
    }

    public static void AssertWarns(Graph graph, string part) =>
        Assert.Contains(part, string.Join('\n', Flags.Of(graph.Provenance.Warnings)));

    public static byte[] Gzip(string text)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        return packed.ToArray();
    }

    public static byte[] Zip(params IEnumerable<(string Name, string Text)> files)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                var entry = archive.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using var writer = new StreamWriter(entry.Open());
                writer.Write(text);
            }
        }

        return packed.ToArray();
    }

    /// <summary>
    /// A workbook whose sheets are given as lines of cells between commas. =2 is a formula, and = one without a value.
    /// </summary>
    public static byte[] Workbook(params (string Name, string Rows)[] sheets)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Package = "xmlns='http://schemas.openxmlformats.org/package/2006/relationships'";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        string list = string.Concat(
            sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='s{i}'/>"));
        string targets = string.Concat(sheets.Select((_, i) =>
            $"<Relationship Id='s{i}' Type='{Links}/worksheet' Target='worksheets/sheet{i}.xml'/>"));
        return Zip(
        [
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Links}'><sheets>{list}</sheets>"
                + "<calcPr fullCalcOnLoad='1'/></workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships {Package}>{targets}</Relationships>"),
            .. sheets.Select((sheet, i) => ($"xl/worksheets/sheet{i}.xml", Sheet(sheet.Rows.Split('\n')))),
        ]);

        static string Sheet(string[] rows) =>
            $"<worksheet {Main}><sheetData>{string.Concat(rows.Select(Row))}</sheetData></worksheet>";

        static string Row(string cells, int row) => $"<row r='{row + 1}'>"
            + string.Concat(cells.Split(',').Select((cell, column) => Cell(cell, $"{(char)('A' + column)}{row + 1}")))
            + "</row>";

        static string Cell(string cell, string place) => cell.Length == 0 ? ""
            : Numbers.IsNumber(cell) ? $"<c r='{place}'><v>{cell}</v></c>"
            : cell[0] == '=' ? $"<c r='{place}'><f>1+1</f><v>{cell[1..]}</v></c>"
            : cell[0] == '#' ? $"<c r='{place}' t='e'><v>{cell}</v></c>"
            : $"<c r='{place}' t='inlineStr'><is><t>{cell}</t></is></c>";
    }
}
