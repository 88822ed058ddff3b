using KSwitch.Messages;
using static KSwitch.Tests.Reading;

namespace KSwitch.Tests;

/// <summary>Nodes, pairs, sets and distances come in the forms that a network's own table does.</summary>
public sealed class SideTableTests : IDisposable
{
    private const string Ring = "a b\nb c\nc d\nd a\n";

    private readonly TemporaryFolder folder = new();

    public static TheoryData<string> Forms =>
    [
        "{0},{1}\n{2},{3}\n{4},{5}\n",
        "Title\n\n{0};{1}\n{2};{3}\n{4};{5}\n;\nNote: made up.;\n",
        "#{0}\t{1}\n{2}\t{3}\n{4}\t{5}\n",
        ",{0},{1}\n0,{2},{3}\n1,{4},{5}\n",
        "\"{0}\" \"{1}\"\n\"1\" \"{2}\" \"{3}\"\n\"2\" \"{4}\" \"{5}\"\n",
        "{0},{1}\n{2},{3}\n{0},{1}\n{4},{5}\n",
    ];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Forms))]
    public void Each_table_is_read_in_each_form(string form)
    {
        string Saved(params object[] cells) => folder.Write("t.txt", string.Format(null, form, cells));
        Graph ring = Read("g", Ring);
        Assert.Equal("a-b c-d", Show(Read("g", File.ReadAllText(Saved("from", "to", "a", "b", "c", "d")))));
        Assert.Equal([new(0, 2), new(1, 3)], GraphFile.ReadPairs(Saved("from", "to", "a", "c", "b", "d"), ring));
        Assert.Equal(["a", "b"], GraphFile.ReadSets(Saved("set", "node", "s", "a", "s", "b"), ring)["s"]);
        Assert.Equal(
            ["R", "G", null, null],
            Read("g", Ring, new() { Nodes = Saved("id", "hue", "a", "R", "b", "G") }).NodeAttributes["hue"]);
        Graph placed = Read("g", "a b", new() { Distances = Saved("id", "x", "a", "2", "b", "5") });
        Assert.Equal(3, placed.Metric!.Between(0, 1));
    }

    [Theory]
    [InlineData("id,g\na,\nb,\nc,\nd,\n")]
    [InlineData("a,\nb,\n")]
    public void An_empty_column_makes_no_nodes(string nodes) =>
        Assert.Equal(4, Read("g", Ring, new() { Nodes = folder.Write("n.csv", nodes) }).NodeCount);

    [Theory]
    [InlineData("id;x\na;1,5\nb;2\nc;NA\n", "1.5")]
    [InlineData("id\tx\na\t-1,25\nb\t2,0\n", "-1.25")]
    [InlineData("id\tx\na\t1,200\nb\t900\n", "1,200")]
    [InlineData("id;x\na;1,5\nb;1,2,3\n", "1,5")]
    public void Decimal_commas_are_understood_unless_they_may_be_something_else(string nodes, string first) =>
        Assert.Equal(first, Read("g", Ring, new() { Nodes = folder.Write("n.csv", nodes) }).NodeAttributes["x"][0]);

    [Fact]
    public void A_first_row_of_pairs_without_a_node_is_a_header_but_not_in_silence()
    {
        var (ring, path) = (Read("g", Ring), folder.Write("p.csv", "note,one,other\nx,a,c\ny,b,d\n"));
        List<Message> warnings = [];
        Assert.Equal([new(0, 2), new(1, 3)], GraphFile.ReadPairs(path, ring, PairScope.Across, warnings.Add));
        path = folder.Write("p.csv", "aa,cc\nb,d\n");
        warnings.Clear();
        Assert.Equal([new(1, 3)], GraphFile.ReadPairs(path, ring, PairScope.Across, warnings.Add));
        Assert.Contains("taken for a header", Assert.Single(warnings).ToString());
        Assert.Contains(
            "taken for a header", Assert.Throws<KSwitchException>(() => GraphFile.ReadPairs(path, ring)).Message);
    }

    [Fact]
    public void Pairs_and_sets_may_be_matrices()
    {
        Graph ring = Read("g", Ring);
        Assert.Equal([new(0, 2)], GraphFile.ReadPairs(folder.Write("p", ",a,b,c\na,1,0,1\nb,0,0,0\nc,1,0,0\n"), ring));
        Assert.Equal(["a", "c"], GraphFile.ReadSets(folder.Write("s", "gene,s,t\na,1,0\nb,0,1\nc,1,1\n"), ring)["s"]);
        Assert.Equal(["b", "c"], GraphFile.ReadSets(folder.Write("s", ",a,b,c\ns,1,0,1\nt,0,1,1\n"), ring)["t"]);
    }
}
