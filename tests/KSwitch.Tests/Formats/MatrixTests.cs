using KSwitch.Formats;
using static KSwitch.Tests.Reading;

namespace KSwitch.Tests;

public class MatrixTests
{
    [Theory]
    [InlineData(",a,b,c\na,0,1,0\nb,1,0,2\nc,0,2,0\n", "a-b b-c")]
    [InlineData(",b,a,c\na,1,0,0\nb,0,1,1\nc,0,0,NA\n", "a>b b>a b>c")]
    [InlineData("\"\",\"X1\",\"a.b\"\n\"1\",0,1\n\"a b\",1,0\n", "1-a b")]
    [InlineData("\"a\" \"b\"\n\"a\" 0 1\n\"b\" 1 0\n", "a-b")]
    [InlineData(",a,b\na,0,5\nb,2,0\n", "a>b b>a")]
    [InlineData("0 1 0\n1 0 0\n0 0 0\n", "1-2 3")]
    [InlineData("0 2.5 3\n2.5 0 0\n3 0 0\n", "1-2 1-3")]
    [InlineData("a,b,c\n0,1,0\n1,0,0\n0,0,0\n", "a-b c")]
    [InlineData("1 0 1\n0 1 0\n", "1:1 1:3 2:2")]
    [InlineData(",p,q\nr,1,\ns,,x\n", "r:p s:q")]
    [InlineData("site;p;q;t\nr;0,5;0;0\ns;0;3;0\n", "r:p s:q t")]
    [InlineData("site,1,2,3\nr,1,0,0\ns,0,1,1\n", "r:1 s:2 s:3")]
    [InlineData("Finches\n,p,q,Total\nr,TRUE,FALSE,1\ns,TRUE,TRUE,2\nTotal,2,1,3\n", "r:p s:p s:q")]
    [InlineData("site,Total,p,q\nr,3,1,2\ns,1,0,1\n", "r:p r:q s:q")]
    [InlineData("site,year,p,q,t,richness\nr,2019,1,1,0,2\ns,2020,0,0,1,1\n", "r:p r:q s:t")]
    [InlineData("site,S,p,q,t\nr,2,5,1,0\ns,1,0,0,2\nu,1,0,3,0\n", "r:p r:q s:t u:q")]
    [InlineData(",p,q,t\nAbundance,5,3,9\nr,2,0,1\ns,0,1,0\n", "r:p r:t s:q")]
    [InlineData(",a,b,c,All\na,0,2,1,3\nb,2,0,0,2\nc,1,0,0,1\nAll,3,2,1,6\n", "a-b a-c")]
    [InlineData(",Total,b\nTotal,0,1\nb,1,0\n", "Total-b")]
    [InlineData("# biom\n#OTU ID\tp\tq\tt\ttaxonomy\n7\t3\t0\t0\tk__B; p__F\n9\t0\t1\t0\tk__B\n", "7:p 9:q t")]
    [InlineData(",site,p,q,t\n1,101,3,0,0\n2,102,0,2,0\n", "101:p 102:q t")]
    [InlineData(",site,p,q,t\n2,r,3,0,0\n1,s,0,2,0\n", "r:p s:q t")]
    [InlineData("bird,2001,2002,2003\nr,3,0,0\ns,0,2,0\n", "r:2001 s:2002 2003")]
    [InlineData("0,1,2\n0,1,0\n1,0,0\n0,0,0\n", "0-1 2")]
    [InlineData(",,B,,O\n,,x1,y,z\nA,r,3,0,0\n,s,0,2,1\n", "A r:B x1 A s:B y A s:O z")]
    [InlineData(",V1,V2,V3\n1,NA,1,0\n2,1,NA,0\n3,0,0,NA\n", "1-2 3")]
    [InlineData("inf 0.5 0\n0.5 inf 0\n0 0 inf\n", "1-2 3")]
    [InlineData(",a,b,c\na,NA,1,0\nb,NA,NA,2\nc,NA,NA,NA\n", "a-b b-c")]
    [InlineData(",a,b\na,0,0.30000000000000004\nb,0.3,0\n", "a-b")]
    [InlineData(",a,b\na,0,0.1235\nb,0.1234,0\n", "a-b")]
    [InlineData(",a,b\na,0,0.2\nb,0.1,0\n", "a>b b>a")]
    [InlineData(",p,q,t,note\nr,1,0,1,seen\ns,0,1,0,heard\n", "r:p r:t s:q")]
    public void Reads_a_matrix_as_its_author_meant(string text, string expected)
    {
        var graph = Read("g.csv", text);
        Assert.Equal(expected, Show(graph));
        Assert.Equal("matrix", FileFormat.Of(graph)?.Name);
    }

    [Theory]
    [InlineData(",p,q\nr,1,NA\ns,0,1\n", "line 2: the cell 'NA'")]
    [InlineData(",p,q\nr,1,0\ns,0\n", "line 3: it has 2 cells")]
    [InlineData("0,1,1,0\n1,0,n/a,1\n1,0,0,1\n0,1,1,0\n", "--forbid")]
    [InlineData(",p,p\nr,1,0\ns,0,1\n", "two columns")]
    [InlineData(",Ann,Bob\nAnn,0,1\nBbo,1,0\n", "share some labels")]
    public void Refuses_a_faulty_matrix(string text, string cause) => Assert.Contains(cause, Refusal("g.csv", text));

    [Fact]
    public void Rows_and_columns_are_skipped_by_name_and_what_is_guessed_is_stated()
    {
        const string Text = "site,m asl,p,q,t,richness\nr,300,1,1,0,2\ns,350,0,0,1,1\nu,420,1,0,0,1\n";
        string Skipping(params string[] names) => Show(Read("g.csv", Text, new() { Skip = names }));
        Assert.Contains("ReadOptions.Skip = [\"richness\", \"m_asl\"]", Read("g.csv", Text).Assumptions[^1]);
        Assert.Empty(Read("g.csv", Text, new() { Skip = ["richness", "m_asl"] }).Assumptions);
        Assert.Equal("r:p r:q s:t", Skipping("m_asl", "u"));
        Assert.Contains("r:richness", Skipping("none"));
        Assert.Contains("no row or column 'w'", Refusal("g.csv", Text, new() { Skip = ["w"] }));
    }

    [Fact]
    public void A_square_matrix_is_bipartite_on_request() =>
        Assert.Equal(
            "1:1 1:2 2:2", Show(Read("g.txt", "1 1\n0 1\n", new() { Format = "matrix", Kind = GraphKind.Bipartite })));

    [Fact]
    public void Cells_count_edges_only_if_multi_edges_are_allowed()
    {
        const string Text = ",a,b\na,1,2\nb,2,0\n";
        var multi = new ReadOptions { Allow = Allow.MultiEdges | Allow.Loops };
        Assert.Equal(["2"], Read("g.csv", Text).EdgeAttributes["weight"]);
        Assert.Equal("a-a a-b a-b", Show(Read("g.csv", Text, multi)));
        Assert.Contains("no count", Refusal("g.csv", Text.Replace("2", "0.5"), multi));
        Assert.Contains("limit", Refusal("g.csv", Text.Replace("2", "1e12"), multi));
    }
}
