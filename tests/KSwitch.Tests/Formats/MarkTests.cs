using KSwitch.Messages;
using static KSwitch.Tests.Reading;

namespace KSwitch.Tests;

/// <summary>The marks that a misread leaves, and the frames, words and notes that would leave them.</summary>
public class MarkTests
{
    private const string Sites = ",a,b,c,d,e,f\nsp1,1,0,1,0,0,1\nsp2,0,1,1,0,1,0\nsp3,1,1,0,1,0,0\n";
    private const string Links = "sp1:a sp1:c sp1:f sp2:b sp2:c sp2:e sp3:a sp3:b sp3:d";

    private const string Log = "A,chase,B\nB,groom,C\nC,chase,A\nA,groom,C\nD,play,A\nD,play,B\nB,chase,D\nC,groom,D\n"
        + "A,play,B\nB,play,C\n";

    [Theory]
    [InlineData("k,3.5,3,5,2,4,1\n", "fractions")]
    [InlineData("k,1,1,2,2,3,3\n", "other numbers than 0 and 1")]
    [InlineData("k,300,280,410,390,500,20\n", "far higher")]
    [InlineData("treatment,0,0,0,1,1,1\n", "named like a description")]
    [InlineData("k,1,1,1,1,1,1\n", "named unlike the rest")]
    public void A_line_unlike_the_rest_is_stated_with_options_that_settle_it(string row, string mark)
    {
        Message guess = Assert.Single(Read("g.csv", Sites + row).Provenance.Assumptions);
        Assert.Contains(mark, guess.ToString());
        Graph[] settled = [.. Advice.Offers(guess, new()).Select(offer => Read("g.csv", Sites + row, offer.Options))];
        Assert.Equal([Links, Show(Read("g.csv", Sites + row))], settled.Select(Show));
        Assert.All(settled, graph => Assert.Empty(graph.Assumptions));
    }

    [Theory]
    [InlineData("Plot no.", "--skip Plot_no")]
    [InlineData("", "--skip row1")]
    [InlineData("Sampling effort (h)", "--skip Sampling_effort_h")]
    public void A_second_header_is_left_out_under_a_name_that_can_be_typed(string label, string advice)
    {
        string text = Sites.Replace("f\n", $"f\n{label},1,2,3,4,5,6\n");
        Assert.Equal(Links, Show(Read("g.csv", text)));
        AssertWarns(Read("g.csv", text), advice + ",");
        Assert.Empty(Read("g.csv", text, new() { Skip = [advice.Split(' ')[1]] }).Assumptions);
    }

    [Theory]
    [InlineData("site,Alba minor,Alba major group,Cera nigra\nr,9,2,0\ns,0,5,9\n",
        "r:Alba minor r:Alba major group s:Alba major group s:Cera nigra")]
    [InlineData(",Depth 1,Depth 2,Depth 3,p,q\nr,2,3,4,0,1\n", "r:Depth 1 r:Depth 2 r:Depth 3 r:q p")]
    [InlineData("site,region,p,q,t\nr,east,0,0,1\ns,east,1,1,0\nu,west,1,0,0\n", "r:t s:p s:q u:p")]
    [InlineData("#name\tp\tq\tt\nr\t30\t0\t12\ns\t0\t44\t0\n", "r:p r:t s:q")]
    [InlineData("0,11,12,13\n11,0,1,1\n12,1,0,0\n13,1,0,0\n", "11-12 11-13")]
    [InlineData("0,11,12,13\n21,0,1,1\n22,1,0,0\n23,1,0,0\n", "21:12 21:13 22:11 23:11")]
    [InlineData("x,x,5,9,4\nx,x,a,b,c\n5,a,0,5,0\n9,b,5,0,4\n4,c,0,4,0\n", "a-b b-c")]
    [InlineData("gene,p,q,t\na,Splice,,Stop\nb,,Splice,\nc,Stop,Stop,\n", "a:p a:t b:q c:p c:q")]
    [InlineData("site,p,q,t\na,yes,no,no\nb,no,yes,yes\nc,no,yes,no\n", "a:p b:q b:t c:q")]
    [InlineData("site,p,q,t\n,2,0,1\n,0,3,0\n", "1:p 1:t 2:q")]
    [InlineData("Table 2\n\n,p,q\nr,1,0\ns,0,2\n,,\nNote: pooled.,,\nField survey,,\n", "r:p s:q")]
    [InlineData(",p,q\nr,1,\nA long name of a plant,,\ns,,2\n", "r:p s:q A long name of a plant")]
    [InlineData("from,to\na,b\nb,c\n\nData of the survey\n", "a-b b-c")]
    [InlineData("r\t2\tp\nr\t2\tq\ns\t1\tp\ns\t3\tt\n", "r-p r-q s-p s-t")]
    [InlineData("site,date,plant_species,sex,bee_species\nx,2020-06-01,a,F,p\nx,2020-06-02,b,M,p\n", "a-p b-p")]
    public void Reads_what_its_author_meant(string text, string expected) =>
        Assert.Equal(expected, Show(Read("g.csv", text)));

    [Fact]
    public void A_header_is_known_by_cells_that_never_come_again() => Assert.Equal(
        "A>B B>C C>A A>C D>A D>B B>D C>D",
        Show(Read("g.csv", "Wer,Tat,Wem\n" + Log, new() { Kind = GraphKind.Directed })));

    [Theory]
    [InlineData(",p,q,t\nr,1,,0\ns,0,1,1\n", "1 empty cell for 0, first on line 2 in the column 'q'")]
    [InlineData(",A,B,C\na,0,1,0\nb,0,0,1\nc,1,0,0\n", "as alike as 'a' and 'A'")]
    [InlineData("from,to,count\na,b,0\nb,c,\nc,d,2\n", "1 row with a missing value in 'count'")]
    [InlineData("1 3 5\n1 5 6\n2 2 6\n2 4 5\n3 4 5\n3 3 6\n", "--columns 2,3")]
    [InlineData("date,species\n2020-06-01,a\n2020-06-02,a\n2020-06-02,b\n", "'date' seems to hold times")]
    [InlineData("a,3\nb,1\nc,3\nd,7\n", "column 2 seems to hold one number")]
    [InlineData("from,to,n\na,b,1\nSource,Target,n\nb,c,2\n", "second header")]
    [InlineData("site,species,n\na,p,1\na,q,2\na,Total,3\n", "'Total' was read as a node")]
    [InlineData("*Vertices 2\n*Edges\n1 2 1 [3-7]\n", "time intervals")]
    [InlineData("*Vertices 2\n*Edges\n1 2\n*Cluster c\n1\n*Permutation p\n*Vertices 2\n2\n1\n", "'*Permutation'")]
    public void Says_what_it_found(string text, string warning) => AssertWarns(Read("g.txt", text), warning);

    [Theory]
    [InlineData(",p,q,t\nr,1,,\ns,,1,1\n")]
    [InlineData(",a,b,c\na,,,\nb,1,,\nc,0,1,\n")]
    [InlineData(",a,b,c\na,0,1,\nb,1,0,1\nc,,1,0\n")]
    public void Blanks_that_are_the_tables_way_to_say_none_raise_no_doubt(string text) =>
        Assert.DoesNotContain("empty cell", string.Concat(Read("g.csv", text).Warnings));

    [Theory]
    [InlineData("1,2\n2,3,4\n1,3,4,5\n4,5\n", "--input-format groups")]
    [InlineData("site,p,q,t\n,2,0,1\n,0,3,0\n,1,1,0\n", "labels is empty")]
    [InlineData("site,p,q,t\nr,2,0,1\n,0,1,0\ns,1,1,0\nu,1,0,0\n", "--skip row2")]
    [InlineData("place,sky,who,flower,insect,sex\nx,sun,c,a,p,F\nx,sun,c,b,q,F\ny,sun,c,d,r,M\ny,rain,c,a,p,M\n",
        "--columns flower,insect")]
    [InlineData("1 3 5\n1 5 6\n2 2 6\n2 3 4\n3 2 5\n3 3 6\n", "--columns 2,3")]
    [InlineData("*Vertices 2\n*Edges\n1 2\n*Links\n2 1\n", "call it *Edges")]
    public void Refuses_with_a_remedy(string text, string remedy) => Assert.Contains(remedy, Refusal("g.txt", text));

    [Fact]
    public void A_threshold_says_that_it_dropped_strong_negative_weights()
    {
        const string Text = "from,to,weight\na,b,0.9\nb,c,-0.95\nc,d,0.1\nd,a,-0.1\n";
        var options = new ReadOptions { Kind = GraphKind.Undirected, Strongest = 0.25 };
        Assert.Contains("2 negative weights, of which 1", Assert.Single(Read("g.csv", Text, options).Assumptions));
        Assert.Empty(Read("g.csv", Text, options with { Strongest = null, MinWeight = 0 }).Assumptions);
    }

    [Theory]
    [InlineData("+", "-")]
    [InlineData("activation", "Inhibition")]
    public void Signs_are_weights(string plus, string minus) => Assert.Equal(
        [1, -1], Read("g.csv", $"from,to,sign\na,b,{plus}\nb,c,{minus}\n", new() { Weights = "sign" }).Weights!);

    [Fact]
    public void Advice_on_repeated_weights_does_not_lead_in_a_circle()
    {
        const string Text = "from,to,weight\na,b,0.5\nb,c,1\na,b,0.7\n";
        Assert.DoesNotContain("--counts", Refusal("g.csv", Text, new() { Weights = "weight" }));
        Assert.Contains("leave one row for each pair", Refusal("g.csv", Text, new() { Counts = "weight" }));
    }

    [Fact]
    public void An_edge_within_one_side_is_named()
    {
        const string Text = "graph [ node [ id 0 bipartite 0 ] node [ id 1 bipartite 0 ] node [ id 2 bipartite 1 ] "
            + "edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]";
        Assert.Contains("'0' and '1' are linked", Refusal("g.gml", Text, new() { Kind = GraphKind.Bipartite }));
        Assert.Contains("'0' and '1' are linked", Assert.Single(Read("g.gml", Text).Assumptions));
    }

    [Theory]
    [InlineData("=")]
    [InlineData("=0")]
    public void A_formula_that_was_never_computed_is_no_zero(string formula)
    {
        Assert.Contains("never computed", Refusal("g.xlsx", Workbook(("m", $",p,q\nr,1,0\ns,2,{formula}"))));
        AssertWarns(Read("g.xlsx", Workbook(("e", $"from,to,n\na,b,1\nb,c,{formula}"))), "formulas in 'C3'");
        Assert.Equal("r:p s:p q", Show(Read("g.xlsx", Workbook(("m", ",p,q\nr,1,0\ns,=2,=0")))));
    }

    [Theory]
    [InlineData("a\tb\tc,d\nb\tc,d\n", "a-b a-c,d b-c,d")]
    [InlineData("a b c,d\nb e\ne a f\n", "a-b a-c,d b-e e-a e-f")]
    [InlineData("a\tb,c\nb\tc,d\n", "a-b a-c b-c b-d")]
    public void A_list_of_neighbours_has_one_separator(string text, string expected) =>
        Assert.Equal(expected, Show(Read("g.txt", text, new() { Format = "adjlist" })));
}
