using KSwitch.Cli.Terminals;

using static KSwitch.Tests.Reading;

namespace KSwitch.Tests;

/// <summary>The roles of columns, the weighing of readings, and what is then stated as an assumption.</summary>
public class ReadingChoiceTests
{
    private const string Ring = "a-b b-c c-d a-d";

    private static readonly ReadOptions Undirected = new() { Kind = GraphKind.Undirected };

    [Theory]
    [InlineData("time,i,j\n1,a,b\n1,b,c\n2,c,d\n3,a,d\n", Ring)]
    [InlineData("# t i j\n1 a b\n1 b c\n2 c d\n3 a d\n", Ring)]
    [InlineData("0,a,b\n1,b,c\n2,c,d\n3,a,d\n", Ring)]
    [InlineData("2020-01-01 10:00:00 a b\n2020-01-01 10:00:20 b c\n", "a-b b-c")]
    [InlineData("20 1 2\n40 2 3\n40 3 4\n80 1 4\n", "1-2 2-3 3-4 1-4")]
    [InlineData("20 1157 1232 1A 1B\n40 1157 1191 1A 1A\n40 1191 1232 1A 1B\n60 1101 1157 2B 1A\n",
        "1157-1232 1157-1191 1191-1232 1101-1157")]
    [InlineData("#Interaction ID\tInteractor A\tInteractor B\tSystem\n7\ta\tb\tY2H\n9\tb\tc\tY2H\n", "a-b b-c")]
    [InlineData("a pp b\nb pd c\n", "a-b b-c")]
    [InlineData("a,likes,b\nb,likes,c\nc,hates,d\na,likes,d\n", Ring)]
    [InlineData("PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\na\tin-complex-with\tb\n", "a-b")]
    [InlineData("drug,target,source\na,p,db\nb,p,db\nc,q,db\n", "a-p b-p c-q")]
    [InlineData("person,firm,from,to\na,p,1990,1995\nb,p,1993,2001\n", "a-p b-p")]
    [InlineData("year,site,species\n2001,a,p\n2002,b,p\n", "a-p b-p")]
    [InlineData(",x,y,z\n4,1,2,7\n0,2,3,7\n9,3,4,2\n1,1,4,1\n", "1-2 2-3 3-4 1-4")]
    [InlineData("\"from\" \"to\"\n\"2\" \"a\" \"b\"\n\"1\" \"b\" \"c\"\n", "a-b b-c")]
    [InlineData("X,id,parent\n1,1,2\n2,1,3\n3,2,4\n", "1-2 1-3 2-4")]
    [InlineData("level_0,level_1,0\na,b,1\nb,c,2\n", "a-b b-c")]
    [InlineData(",index,variable,value\n7,a,b,1\n3,b,c,2\n", "a-b b-c")]
    [InlineData("a,pp,3\nb,pp,4\n", "a-3 b-4")]
    [InlineData("source\ttarget\n#a\tb\nb\t#c\n", "#a-b b-#c")]
    public void The_ends_are_found_among_other_columns(string text, string expected) =>
        Assert.Equal(expected, Show(Read("g.txt", text, Undirected)));

    [Theory]
    [InlineData("0 1 4\n1 2 3\n2 3 1\n3 4 2\n4 5 1\n", "0-1 1-2 2-3 3-4 4-5")]
    [InlineData("101 1 3\n101 2 1\n102 1 2\n102 3 1\n103 2 4\n", "101-1 101-2 102-1 102-3 103-2")]
    [InlineData("year,country,gdp\n2001,a,1.5\n2002,a,1.6\n", "2001-a 2002-a")]
    [InlineData("family,host,country\nf,a,UK\ng,a,US\n", "f-a g-a")]
    [InlineData("source,target,label\nhub,a,one\nhub,b,two\n", "hub-a hub-b")]
    [InlineData("from,to\n1990,1995\n1995,2001\n", "1990-1995 1995-2001")]
    [InlineData("1 0 2\n2 0 2\n3 1 2\n4 1 2\n5 3 1\n", "1-0 2-0 3-1 4-1 5-3")]
    [InlineData("X,Y,score\n1,2,1\n2,3,9\n3,4,4\n", "1-2 2-3 3-4")]
    [InlineData("id,parent\n1,0\n2,0\n3,1\n", "1-0 2-0 3-1")]
    [InlineData("v w weight\na b 2\nb c 3\n", "a-b b-c")]
    [InlineData("A->T C->G\nC->G G->A\n", "A->T-C->G C->G-G->A")]
    public void The_first_two_columns_stay_the_ends_where_nothing_is_clearly_better(string text, string expected) =>
        Assert.Equal(expected, Show(Read("g.txt", text, Undirected)));

    [Theory]
    [InlineData("site,species,count\ns,p,2\ns,q,0\nt,p,0\nu,p,1\n", GraphKind.Bipartite, "s:p u:p t q")]
    [InlineData("a,a,0\nb,a,1\nc,a,0\na,b,1\nb,b,0\nc,b,0\na,c,0\nb,c,0\nc,c,0\n", null, "b-a c")]
    [InlineData("Var1,Var2,x\na,a,NA\nb,a,1\nc,a,0\na,b,0\nb,b,NA\nc,b,0\na,c,1\nb,c,0\nc,c,NA\n", null, "b>a a>c")]
    [InlineData("from,to,count\na,b,0\nb,c,<1\n", null, "b-c a")]
    [InlineData("#OTU ID,p,q,r,taxonomy\na,2,0,0,k; f\nb,0,1,3,k; g\n", null, "a:p b:q b:r")]
    [InlineData("from,to,time\na,b,0\nb,c,1\n", null, "a-b b-c")]
    [InlineData("from,to,type\na,b,0\nb,c,1\n", null, "a-b b-c")]
    [InlineData("a b 0\nb c 17\nc d 20\n", null, "a-b b-c c-d")]
    [InlineData("% sym weighted\n1 2 0\n2 3 0.5\n3 4 0.2\n", null, "1-2 2-3 3-4")]
    [InlineData("""[{"source":"a","target":"b","weight":0},{"source":"b","target":"c","weight":2}]""", null, "b-c a")]
    public void A_weight_of_zero_is_no_link_but_a_time_or_a_type_is(string text, GraphKind? kind, string expected) =>
        Assert.Equal(expected, Show(Read("g.txt", text, new() { Kind = kind })));

    [Theory]
    [InlineData("a b\nb c\n", "--directed")]
    [InlineData("a b\nb a\n", "--directed")]
    [InlineData("a p\nb p\n", "--bipartite")]
    [InlineData("plant,pollinator\n1,2\n2,3\n", "--bipartite")]
    [InlineData("0 1 1\n1 0 0\n1 0 0\n", "--bipartite")]
    public void A_guessed_kind_is_stated_until_a_flag_gives_it(string text, string flag)
    {
        Assert.Contains(flag, Flags.Of(Assert.Single(Read("g.txt", text).Provenance.Assumptions)));
        Assert.Empty(Read("g.txt", text, Undirected).Assumptions);
    }

    [Fact]
    public void Brackets_do_not_become_parts_of_labels() =>
        Assert.Contains("opens a bracket", Refusal("g.txt", "(1;2)\n(2;3)\n"));

    [Fact]
    public void Every_guess_names_the_flag_that_silences_it_and_the_one_that_overrules_it()
    {
        const string Drugs = "drug,target,source\na,p,db\nb,p,db\nc,q,db\n", Zeros = "from,to,n\na,b,0\nb,c,1\n";
        Assert.Matches(
            """Columns = \("drug", "target"\); .*Columns = \("source", "target"\)""",
            Read("g", Drugs, Undirected).Assumptions[0]);
        Assert.Empty(Read("g", Drugs, Undirected with { Columns = ("drug", "target") }).Assumptions);
        Assert.Matches("1 row .*KeepsZeros = false, .* = true", Read("g", Zeros, Undirected).Assumptions[0]);
        Assert.Empty(Read("g", Zeros, Undirected with { KeepsZeros = false }).Assumptions);
        Assert.Equal("a-b b-c", Show(Read("g", Zeros, Undirected with { KeepsZeros = true })));
        Assert.Equal("a-b", Show(Read("g", "who,whom\na,b\n", Undirected with { HasHeader = true })));
        Assert.Empty(Read("g", "Source,Target,Type,Weight\na,b,Directed,2\n").Assumptions);
    }

    [Fact]
    public void A_guess_reaches_the_conclusion_and_outlasts_a_checkpoint()
    {
        using var folder = new TemporaryFolder();
        Graph graph = Read("g.txt", "a b\nb c\nc d\nd e\ne f\na c\n");
        TestResult result = NullModel.Of(graph).Test(null, new() { Seed = 1, Checkpoint = folder.Root });
        Assert.Contains(Assert.Single(graph.Assumptions), result.Conclusion);
        Assert.Equal(result.Conclusion, TestResult.Merge([folder.Root]).Conclusion);
    }
}
