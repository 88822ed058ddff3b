using System.Globalization;
using KSwitch.Formats;
using static KSwitch.GraphKind;
using static KSwitch.Tests.Reading;

namespace KSwitch.Tests;

public class WeightReadingTests
{
    private static readonly ReadOptions Weights = new() { Weights = "w" }, Counts = new() { Counts = "w" };

    [Theory]
    [InlineData("b,c,", "has no weight")]
    [InlineData("b,c,NA", "has no weight")]
    [InlineData("b,c,inf", "not a finite number")]
    [InlineData("b,c,1e200", "not a finite number")]
    [InlineData("b,c,strong", "not a finite number")]
    [InlineData("b,c,\"1,200\"", "thousands")]
    [InlineData("a,b,3", "Leave one row for each pair")]
    [InlineData("b,a,3", "Give --directed")]
    public void An_unfit_weight_is_refused_with_its_line(string row, string cause) => Assert.Matches(
        $"line 3.*{cause}",
        Refusal("g.csv", Table($"a,b,1 {row} c,d,2"), Weights with { Kind = Undirected, KeepsZeros = true }));

    [Theory]
    [InlineData("1.5", "give --weights w")]
    [InlineData("-2", "give --weights w")]
    [InlineData("2.000", "thousands")]
    public void So_is_an_unfit_count(string count, string cause) =>
        Assert.Matches($"line 3.*{cause}", Refusal("g.csv", Table($"a,b,1 b,c,{count} c,d,2"), Counts));

    [Fact]
    public void Counts_past_the_limit_and_columns_that_are_not_there_are_refused()
    {
        Assert.Contains("past the limit", Refusal("g.csv", Table("a,b,9e14 b,c,9e14"), Counts));
        Assert.Contains("Choose from 'w'", Refusal("g.csv", Table("a,b,1 b,c,2"), new() { Weights = "mass" }));
        Assert.Contains("only one", Refusal("g.csv", Table("a,b,1"), Weights with { Counts = "w" }));
        Assert.Contains("multi-edges", Refusal("g.csv", Table("a,b,1"), Weights with { Allow = Allow.MultiEdges }));
    }

    [Theory]
    [InlineData("a,b,2 b,c,1 a,b,3", Undirected, "a-b=5 b-c=1")]
    [InlineData("a,b,2 b,c,1 b,a,3", Undirected, "a-b=5 b-c=1")]
    [InlineData("a,b,2 b,a,2 b,c,1 c,b,1", Undirected, "a-b=2 b-c=1")]
    [InlineData("a,b,2 b,c,1 b,a,3 a,b,1", Directed, "a>b=3 b>c=1 b>a=3")]
    [InlineData("a,b,2 b,c,0 c,d,1e3", Undirected, "a-b=2 c-d=1000")]
    public void Repeated_counts_add_up_but_a_mirror_is_no_repeat(string rows, GraphKind kind, string read) =>
        Assert.Equal(read, Spell(Read("g.csv", Table(rows), Counts with { Kind = kind })));

    [Fact]
    public void Rows_can_be_the_events() => Assert.Equal(
        "a-b=2 b-c=1", Spell(Read("g.txt", "a b\nb c\na b\n", new() { Counts = "rows", Kind = Undirected })));

    [Theory]
    [InlineData(",a,b,c\na,0,2,1\nb,2,0,-4\nc,1,-4,0\n", "a-b=2 a-c=1 b-c=-4")]
    [InlineData(",a,b,c\na,0,2,1\nb,3,0,4\nc,1,4,0\n", "a>b=2 a>c=1 b>a=3 b>c=4 c>a=1 c>b=4")]
    [InlineData(",x,y\na,1,0\nb,1,1\nc,0,1\n", "a:x=1 b:x=1 b:y=1 c:y=1")]
    public void A_matrix_is_undirected_only_if_its_weights_are_symmetric(string matrix, string read) =>
        Assert.Equal(read, Spell(Read("m.csv", matrix, new() { Weights = "weight" })));

    [Fact]
    public void An_empty_cell_among_written_zeros_is_a_stated_guess()
    {
        ReadOptions options = new() { Counts = "weight" };
        Assert.Contains("line 3", Read("m.csv", ",x,y\na,5,0\nb,,2\nc,0,1\n", options).Assumptions.Single());
        Assert.Empty(Read("m.csv", ",x,y\na,5,\nb,,2\nc,,1\n", options).Assumptions);
    }

    [Theory]
    [InlineData(2.0, null, "b-c=2 c-d=2 d-e=7")]
    [InlineData(null, 0.2, "d-e=7")]
    [InlineData(null, 0.4, "b-c=2 c-d=2 d-e=7")]
    [InlineData(3.0, 0.8, "d-e=7")]
    public void Thresholds_go_by_signed_value_and_keep_ties_and_nodes(double? least, double? share, string read)
    {
        Graph graph = Read(
            "g.csv", Table("a,b,1 b,c,2 c,d,2 d,e,7 e,a,-9"), Weights with { MinWeight = least, Strongest = share });
        Assert.Equal((read, 5), (Spell(graph), graph.NodeCount));
    }

    [Fact]
    public void Without_a_flag_weights_are_ignored_and_the_warning_names_the_flags()
    {
        Graph graph = Read("g.csv", "source,target,weight\na,b,1\nb,c,5\n", new() { MinWeight = 2 });
        Assert.Equal((1, null), (graph.EdgeCount, graph.Weights));
        AssertWarns(graph, "--weights or --counts");
    }

    [Fact]
    public void Samples_carry_their_weights_and_counts_in_every_format()
    {
        string rows = Table("a,b,11 b,c,2 c,d,30 d,e,7 e,f,5 a,c,4 f,b,1");
        string[] formats = ["edgelist", "ncol", "csv", "tsv", "matrix", "gml", "graphml", "pajek", "mtx", "jsonl"];
        foreach (var (format, options) in formats.SelectMany(each => new[] { (each, Weights), (each, Counts) }))
        {
            Graph starter = Read("g.csv", rows, options);
            Graph sample = NullModel.Of(starter).Sample(1, new() { Seed = 1, BurnIn = 300, Gap = 1 }).Single();
            string column = format is "ncol" or "matrix" or "pajek" or "mtx" ? "weight" : "w";
            Graph read = Read(
                "g" + FileFormat.Named(format).Extension,
                Write(sample, format).Text,
                new() { Weights = column, Kind = Undirected });
            Assert.NotEqual(Ends(starter), Ends(sample));
            Assert.Equal((format, Ends(sample)), (format, Ends(read)));
        }

        // Each node's weights, with no regard to labels, as some formats have none.
        static string Ends(Graph graph) => string.Join(' ', graph.Edges.Zip(graph.Weights!)
            .SelectMany(link => new[] { (link.First.Source, link.Second), (link.First.Target, link.Second) })
            .GroupBy(end => end.Item1, (_, ends) => string.Join('+', ends.Select(end => end.Second).Order())).Order());
    }

    private static string Table(string rows) => $"source,target,w\n{rows.Replace(' ', '\n')}\n";

    private static string Spell(Graph graph) => string.Join(' ', Show(graph).Split(' ')
        .Zip(graph.Weights!, (edge, weight) => string.Create(CultureInfo.InvariantCulture, $"{edge}={weight}")));
}
