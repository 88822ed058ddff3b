using System.Buffers.Binary;
using System.IO.Compression;
using System.Xml.Linq;
using KSwitch.Cli.Drawing;
using KSwitch.Cli.Report;
using OxyPlot;

namespace KSwitch.Tests;

public sealed class FigureTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("test karate.gml --observe triangles", "null-triangles", "triangles", "share of the null")]
    [InlineData("test karate.gml --observe triangles", "trace-overlap", "trials", "overlap")]
    [InlineData("test karate.gml --observe triangles --k 2..3", "means-triangles", "walk", "null mean")]
    [InlineData("test karate.gml --observe rich-club", "curve-rich-club", "k (nodes of degree above k)",
        "rich-club coefficient")]
    [InlineData("test regulation.csv --observe triads", "profile-triads", "z, scaled to a length of 1", "motif")]
    [InlineData("pairs karate.gml --min-degree 9", "strongest-pairs", "the other node", "one node")]
    [InlineData("nodes karate.gml", "strongest-nodes", "triangles", "node")]
    [InlineData("study karate.gml --observe triangles --null 0k --null 1k", "z-triangles", "null model", "z")]
    public void A_figure_has_titled_axes_and_its_data(string command, string name, string across, string up)
    {
        Figure figure = Drawn(command).Single(each => each.Name == name);
        var texts = XElement.Parse(figure.Svg).Descendants().Where(each => each.Name.LocalName == "text")
            .ToLookup(text => text.Attribute("transform")!.Value.Contains("rotate"), text => text.Value);
        Assert.Contains(across, texts[false]);
        Assert.Contains(up, texts[true]);
        string[] rows = figure.Csv.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.True(rows.Length > 2);
        Assert.Single(rows.Select(row => row.Count(letter => letter == ',')).Distinct());
    }

    [Fact]
    public void The_data_of_a_histogram_are_the_draws()
    {
        string draws = folder.PathOf("draws.csv");
        double[][] bins = [.. Drawn($"test karate.gml --observe triangles --draws {draws}")[0].Csv.Trim().Split('\n')
            .Skip(1).Select(row => Array.ConvertAll(row.Split(','), double.Parse))];
        string[][] rows = [.. File.ReadLines(draws).Select(row => row.Split(','))];
        double[] values = [.. rows[1..].Select(row => double.Parse(row[Array.IndexOf(rows[0], "triangles")]))];
        Assert.Equal(1, bins.Sum(bin => bin[2]), 1e-9);
        Assert.All(bins, bin =>
            Assert.Equal(values.Count(value => value >= bin[0] && value < bin[1]), bin[2] * values.Length, 1e-6));
    }

    [Fact]
    public void A_heat_map_has_a_colour_bar_and_whole_labels_that_stay_text()
    {
        string label = "=<b>Geospiza & magnirostris, of the northern islands</b>";
        string edges = string.Concat(GraphFile.Read(ToolRun.Example("karate.gml")).Edges
            .Select(edge => $"n{edge.Source}\tn{edge.Target}\n"));
        string path = folder.Write("g.tsv", $"from\tto\n{edges.Replace("n0\t", label + "\t")}");
        Figure map = Drawn($"pairs {path} --undirected --min-degree 9").Single();
        string[] texts = [.. XElement.Parse(map.Svg).Descendants().Select(each => each.Value)];
        Assert.Equal(2, texts.Count(text => text == label));
        Assert.Contains("z, up to ±5 or beyond", texts);
        Assert.Contains($"\"'{label}\"", map.Csv, StringComparison.Ordinal);
    }

    [Fact]
    public void The_data_of_an_unsettled_run_say_so_in_each_row()
    {
        string[] rows = Drawn("test karate.gml --keep triangles --k 2 --samples 40 --gap 1 --burn-in 0")[0].Csv.Trim()
            .Split('\n');
        Assert.EndsWith(",provisional", rows[0], StringComparison.Ordinal);
        Assert.All(rows[1..], row => Assert.EndsWith(",true", row, StringComparison.OrdinalIgnoreCase));
    }

    [Fact]
    public void The_command_line_saves_each_figure_in_three_forms()
    {
        Assert.SkipUnless(Glyphs.HaveFont, "This machine has no font.");
        string figures = folder.PathOf("figures");
        ToolRun.Of("nodes", ToolRun.Example("karate.gml"), "--seed", "1", "--figures", figures).Succeeded();
        Assert.Equal(
            ["strongest-nodes.csv", "strongest-nodes.png", "strongest-nodes.svg"],
            Directory.GetFiles(figures).Select(Path.GetFileName).Order());
        var (width, _) = Pixels(File.ReadAllBytes(Path.Combine(figures, "strongest-nodes.png")));
        Assert.Equal(4 * (int)XElement.Load(Path.Combine(figures, "strongest-nodes.svg")).Attribute("width")!, width);
    }

    [Fact]
    public void A_folder_that_cannot_be_made_is_refused_before_the_run()
    {
        string karate = ToolRun.Example("karate.gml");
        ToolRun.Of("test", karate, "--figures", folder.Write("taken", "")).Refused("is no folder");
        ToolRun.Of("test", karate, "--figures", folder.PathOf("no/such")).Refused("no/such");
    }

    [Fact]
    public void A_triangle_is_painted_with_its_own_area()
    {
        var random = new Random(1);
        for (int round = 0; round < 50; round++)
        {
            ScreenPoint[] corners =
                [.. new int[3].Select(_ => new ScreenPoint(60 * random.NextDouble(), 40 * random.NextDouble()))];
            var (raster, one, other) = (new Raster(60, 40), corners[1] - corners[0], corners[2] - corners[0]);
            raster.Fill([corners, corners], OxyColors.Black);
            using var png = new MemoryStream();
            raster.WritePng(png, 96);
            double ink = Pixels(png.ToArray()).Channels.Sum(channel => 255.0 - channel) / (3 * 255);
            Assert.Equal(Math.Abs((one.X * other.Y) - (one.Y * other.X)) / 2, ink, tolerance: 2);
        }
    }

    [Theory]
    [InlineData("kswitch test /home/me/net.txt --report=out/r.html", "kswitch test net.txt --report=r.html")]
    [InlineData(@"kswitch test 'C:\Users\My Name\a net.txt'", "kswitch test 'a net.txt'")]
    [InlineData(@"kswitch study '/it'\''s/webs/' --shard 1/4", "kswitch study webs --shard 1/4")]
    [InlineData("kswitch nodes ../g.gml --among a/b", "kswitch nodes g.gml --among a/b")]
    public void A_page_shows_a_command_without_its_folders(string command, string shown) =>
        Assert.Equal(shown, Folders.Hidden(command));

    [Theory]
    [InlineData("a.gml: /home/My Name/towns.csv: it names none.", "a.gml: towns.csv: it names none.")]
    [InlineData(@"Cannot read C:\Users\me\x.csv: it is gone.", "Cannot read x.csv: it is gone.")]
    [InlineData("'/wiki/Paris' is high: 6, or 1 / 2: so.", "'/wiki/Paris' is high: 6, or 1 / 2: so.")]
    public void A_page_shows_a_message_without_its_folders(string message, string shown) =>
        Assert.Equal(shown, Folders.Without(message, known: []));

    private static (int Width, byte[] Channels) Pixels(byte[] png)
    {
        int width = BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)), data = png.AsSpan().IndexOf("IDAT"u8) + 4;
        using var inflater = new ZLibStream(new MemoryStream(png[data..]), CompressionMode.Decompress);
        using var rows = new MemoryStream();
        inflater.CopyTo(rows);
        return (width, [.. rows.ToArray().Chunk(1 + (3 * width)).SelectMany(row => row[1..])]);
    }

    /// <summary>As the page holds them.</summary>
    private Figure[] Drawn(string command)
    {
        string[] words = command.Split(' ');
        string report = folder.PathOf("report.html");
        string network = Path.IsPathRooted(words[1]) ? words[1] : ToolRun.Example(words[1]);
        ToolRun.Of([words[0], network, .. words[2..], "--seed", "1", "--report", report]);
        return [.. File.ReadAllText(report).Split("<figure").Skip(1).Select(part => new Figure(
            Between(part, "data-name=\"", "\""),
            Between(part, "<div class=\"scroll\">", "</div>"),
            System.Net.WebUtility.HtmlDecode(Between(part, "data-csv=\"", "\""))))];

        static string Between(string text, string start, string end) => text.Split(start)[1].Split(end)[0];
    }

    private sealed record Figure(string Name, string Svg, string Csv);
}
