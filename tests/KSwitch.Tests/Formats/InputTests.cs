using System.Text;
using KSwitch.Formats.Input;
using static KSwitch.Tests.Reading;

namespace KSwitch.Tests;

public class InputTests
{
    private const string Csv = "source,target\r\nJosé,Zoë\r\n";
    private const string Xml =
        "<?xml version='1.0' encoding='UTF-8'?><graphml><graph><edge source='José' target='Zoë'/></graph></graphml>";

    private static readonly string LongList =
        string.Concat(Enumerable.Range(0, 30_000).Select(node => $"{node} {node + 1}\r\n"));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Every_encoding_gives_the_same_graph(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        foreach (string text in (string[])[Csv, Xml])
        {
            Assert.Equal(
                "José-Zoë", Show(Read("g", [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)])));
        }
    }

    [Fact]
    public void A_code_page_is_announced_when_guessed_and_can_be_named()
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes("Иван Олег\n");
        AssertWarns(Read("g", bytes), "--encoding");
        Assert.Equal("Иван-Олег", Show(Read("g", bytes, new() { Encoding = "windows-1251" })));
        Assert.Throws<KSwitchException>(() => Read("g", bytes, new() { Encoding = "utf-8" }));
    }

    [Fact]
    public void Lines_are_counted_across_buffers() => Assert.Contains("line 30001:", Refusal("g", LongList + "7\r\n"));

    [Fact]
    public void A_line_past_the_limit_is_refused()
    {
        using var lines = new LineReader(new StringReader("short\nmuch too long\n"), new ReadLog("g"), longest: 8);
        Assert.True(lines.Next(out _));
        Assert.Contains("limit", Assert.Throws<KSwitchException>(() => lines.Next(out _)).Message);
    }

    [Fact]
    public void Content_past_the_limit_is_refused()
    {
        using var bytes = new PeekStream(new MemoryStream(new byte[10_000]), new ReadLog("g"), limit: 9_999);
        Assert.Contains("limit", Assert.Throws<KSwitchException>(() => bytes.CopyTo(Stream.Null)).Message);
    }

    [Fact]
    public void Archives_are_unpacked_and_the_inner_name_tells_the_format()
    {
        Assert.Equal("a-b", Show(Read("g.sif.gz", Gzip("a pp b\n"))));
        Assert.Equal("a-b b-c", Show(Read("g.gz", [.. Gzip("a b\n"), .. Gzip("b c\n")])));
        Assert.Equal(
            "a-b", Show(Read("g.zip", Zip(("d/README.txt", "x"), ("__MACOSX/._g.sif", "x"), ("d/g.sif", "a pp b")))));
        Assert.Equal(30_000, Read("g.gz", Gzip(LongList)).EdgeCount);
        Assert.Contains("'b.txt'",
            Assert.Throws<KSwitchException>(() => Read("g", Zip(("a.txt", "a b"), ("b.txt", "a b")))).Message);
    }

    [Fact]
    public void A_gzip_file_cut_anywhere_is_refused()
    {
        byte[] whole = Gzip(LongList[..LongList.IndexOf("100 101", StringComparison.Ordinal)]);
        for (int length = 2; length < whole.Length; length++)
            Assert.Throws<KSwitchException>(() => Read("g.gz", whole[..length]));
    }

    [Fact]
    public void A_stream_need_not_seek()
    {
        using var pipe = new PeekStream(new MemoryStream(Zip(("g.csv", Csv))), new ReadLog("pipe"));
        Assert.Equal("José-Zoë", Show(GraphFile.Read(pipe)));
    }

    [Fact]
    public void A_workbook_holds_an_edge_table_or_a_matrix()
    {
        Assert.Equal("1-b", Show(Read("g.xlsx", Workbook(("S", "Title\n\n,to,from\n,b,1")))));
        Assert.Equal("r:p s:q", Show(Read("g.xlsx", Workbook(("S", ",p,q\nr,1,\ns,,2")))));
        Assert.Contains("formula error", Assert.Throws<KSwitchException>(
            () => Read("g.xlsx", Workbook(("S", ",p,q\nr,1,#DIV/0!\ns,0,2")))).Message);
    }

    [Fact]
    public void Among_several_sheets_none_is_guessed()
    {
        byte[] years = Workbook(("2020", "a,b"), ("2021", "c,d"));
        Assert.Contains("ReadOptions.Sheet", Assert.Throws<KSwitchException>(() => Read("g.xlsx", years)).Message);
        Assert.Equal("c-d", Show(Read("g.xlsx", years, new() { Sheet = "2021" })));
        Assert.Equal("a-b", Show(Read("g.xlsx", Workbook(("Nodes", "id\na"), ("Edges", "a,b")))));
        Assert.Equal("a-b", Show(Read("g.xlsx", Workbook(("Read me", "Notes"), ("S", "a,b")))));
        Assert.Equal("a-b", Show(Read("g.xlsx", Workbook(("About", "year,2020"), ("S", "from,to\na,b")))));
    }

    [Fact]
    public void Mutated_archives_give_a_sound_graph_or_a_clear_error()
    {
        Mutations.Check("g.gz", Gzip(Csv), seed: 1);
        Mutations.Check("g.zip", Zip(("g.csv", Csv)), seed: 2);
        Mutations.Check("g.xlsx", Workbook(("S", "from,to\na,b")), seed: 3);
    }
}
