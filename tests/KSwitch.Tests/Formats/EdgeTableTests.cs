using static KSwitch.Tests.Reading;

namespace KSwitch.Tests;

public class EdgeTableTests
{
    [Theory]
    [InlineData("C# F#\n# a comment\nF# J# # another\n", "C#-F# F#-J#")]
    [InlineData("1 01\n01 1.0\nNA 90000000000000000001\n", "1-01 01-1.0 NA-90000000000000000001")]
    [InlineData("0 1\n1 0\n", "0-1")]
    [InlineData("0 1 4\n1 2 5\n2 3 1\n", "0-1 1-2 2-3")]
    [InlineData("  1   2\t0.5\n2 3\t1\n", "1-2 2-3")]
    [InlineData("1\t2\n2 3\n3\t4\n", "1-2 2-3 3-4")]
    [InlineData("a b 0,5\nb c 1,5\n", "a-b b-c")]
    [InlineData("New York\tSan Jose\nSan Jose\tLee, A.\n", "New York-San Jose San Jose-Lee, A.")]
    [InlineData("\"Lee, A.\" \"Roe, B.\"\n\"Roe, B.\" c\n", "Lee, A.-Roe, B. Roe, B.-c")]
    [InlineData("gi|1 gi|2\ngi|2 gi|3\n", "gi|1-gi|2 gi|2-gi|3")]
    [InlineData("a b|c\nc|d e\n", "a b-c c-d e")]
    [InlineData("a , \"b, \"\"c\"\"\" \r\r\n5\" disk,a\r", "a-b, \"c\" 5\" disk-a")]
    [InlineData("from,to,note\na,b,\"two\nlines\"\nb,c,\n", "a-b b-c")]
    [InlineData("My network\n\nFROM;TO;Weight\na;b;0,5\n;;\nb;c;1,5\n", "a-b b-c")]
    [InlineData("My network\n\n1 2\n2 3\n", "1-2 2-3")]
    [InlineData("sep=;\n;Source;Target\n;a;b\n", "a-b")]
    [InlineData("weight,target,source\n1,a,b\n2,b,c\n", "b-a c-b")]
    [InlineData("\"\",\"from\",\"to\"\n\"1\",\"a\",\"b\"\n", "a-b")]
    [InlineData("\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", "a-b b-c")]
    [InlineData("\"\",\"V1\",\"V2\"\n\"1\",5,6\n\"2\",6,7\n\"3\",7,8\n", "5-6 6-7 7-8")]
    [InlineData(",0,1\n0,a,b\n1,b,c\n", "a-b b-c")]
    [InlineData("gene1,gene2\nTP53,MDM2\n", "TP53-MDM2")]
    [InlineData("node1 node2\nnode2 node3\n", "node1-node2 node2-node3")]
    [InlineData("BRCA1,BRCA2\nTP53,MDM2\n", "BRCA1-BRCA2 TP53-MDM2")]
    [InlineData("u v\n1 2\n2 3\n", "1-2 2-3")]
    [InlineData("who,whom,times\na,b,1\nb,c,2\n", "a-b b-c")]
    [InlineData("#target\tsource\na\tb\n", "b-a")]
    [InlineData("source,target\n#tag,b\nsource,target\nb,c\n", "#tag-b b-c")]
    [InlineData("# Directed graph (each unordered pair of nodes is saved once)\n1\t2\n", "1>2")]
    [InlineData("% asym unweighted\n1 2\n", "1>2")]
    [InlineData("% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 1\n", "1:1 1:2 2:1")]
    [InlineData("Source,Target,Type\na,b,Directed\n", "a>b")]
    [InlineData("Source,Target,Type\na,b,mention\n", "a-b")]
    public void Reads_a_table_as_its_author_meant(string text, string expected) =>
        Assert.Equal(expected, Show(Read("g.txt", text)));

    [Theory]
    [InlineData("", "empty")]
    [InlineData("source,target\n", "no edges")]
    [InlineData("source,target\na,b\nc,\n", "line 3: the row has no target")]
    [InlineData("source,target\na,b\nLee, A.,c\n", "line 3: it has 3 cells")]
    [InlineData("a b\nb c\nNew York c\n", "line 3: it has 3 cells")]
    [InlineData("a,b\n\"b,c\nc,d\n", "line 2: a quote")]
    [InlineData("a b\nb a\nb c\n", "--directed")]
    [InlineData("Source,Target,Type\na,b,Directed\nb,c,Undirected\n", "--directed")]
    [InlineData("1 2 3 4 5\n6 7 8 9 1\n", "--columns")]
    [InlineData("1 2 3\n2 3\n3 4 5 6\n", "line 1: it has 3 cells")]
    [InlineData(",0,1\n0,0,1\n1,1,2\n", "could be a matrix")]
    [InlineData("Id,Label\n1,Ann\n2,Bob\n", "--nodes")]
    public void Refuses_a_faulty_or_ambiguous_table(string text, string cause) =>
        Assert.Contains(cause, Refusal("g.txt", text));

    [Theory]
    [InlineData("who,whom\na,b\nb,c\n", "--header yes")]
    [InlineData("a b\n#tag b\n", "line 2: skipped as a comment")]
    [InlineData("a binds b\nb binds c\n", "--columns 1,3")]
    [InlineData("My network\n\na b\nb c\n", "or a title")]
    [InlineData("0,1\n5,6\n6,7\n", "--header yes")]
    [InlineData("a,b\nLee, A.,b\n", "from 2 to 3 cells")]
    [InlineData("Ann b\nann c\n", "look alike")]
    [InlineData("1 2.0\n2 3.0\n", "look alike")]
    [InlineData("Zo\u00EB b\nZoe\u0308 c\n", "look alike")]
    [InlineData("a b\nb NA\n", "'NA'")]
    [InlineData("a b 2\n", "statistics ignore")]
    [InlineData("% sym unweighted\n% 5 3 3\n1 2\n", "cut short")]
    [InlineData("4 3\n0 1\n1 2\n2 3\n", "numbers of nodes and edges")]
    public void Says_what_it_assumed(string text, string warning) => AssertWarns(Read("g.txt", text), warning);

    [Theory]
    [InlineData("who,n,whom\na,1,b\n", "WHOM", "who")]
    [InlineData("a binds b\n", "3", "1")]
    public void Columns_are_chosen_by_name_or_number(string text, string source, string target) =>
        Assert.Equal("b-a", Show(Read("g.txt", text, new() { Columns = (source, target) })));

    [Theory]
    [InlineData("a b {'weight': 0.5, 'note': 'x, y'}\nb b {'weight': 9}\nb c {'weight': np.int64(2)}\n")]
    [InlineData("from;to;weight\na;b;0,5\nb;a;0,5\nb;c;2\nc;b;2\n")]
    public void Weights_stay_with_the_edges_that_are_kept(string text) =>
        Assert.Equal(["0.5", "2"], Read("g.txt", text).EdgeAttributes["weight"]);

    [Theory]
    [InlineData("a b\na b\nb b\n", null, Allow.None, "a-b", 1, 1)]
    [InlineData("a b\na b\nb b\nb b\n", null, Allow.Loops, "a-b b-b", 0, 2)]
    [InlineData("a b\na b\nb b\n", null, Allow.MultiEdges, "a-b a-b", 1, 0)]
    [InlineData("a b\nb a\na b\nb a\n", null, Allow.MultiEdges, "a-b a-b", 0, 2)]
    [InlineData("a b\nb a\n", GraphKind.Undirected, Allow.MultiEdges, "a-b b-a", 0, 0)]
    [InlineData("a b\nb a\na b\n", GraphKind.Directed, Allow.None, "a>b b>a", 0, 1)]
    [InlineData("1 1\n1 2\n2 1\n", GraphKind.Bipartite, Allow.None, "1:1 1:2 2:1", 0, 0)]
    [InlineData("% bip\n1 1\n", GraphKind.Undirected, Allow.None, "left:1-right:1", 0, 0)]
    public void The_space_decides_what_is_dropped(
        string text, GraphKind? kind, Allow allow, string expected, long loops, long repeats)
    {
        var graph = Read("g.txt", text, new() { Kind = kind, Allow = allow });
        var read = graph.Provenance;
        Assert.Equal((expected, loops, repeats), (Show(graph), read.DroppedLoops, read.DroppedDuplicates));
        Assert.Equal(allow, graph.Allows);
    }

    [Fact]
    public void Multi_edges_listed_unequally_both_ways_need_a_kind() =>
        Assert.Contains("--directed", Refusal("g.txt", "a b\nb a\na b\n", new() { Allow = Allow.MultiEdges }));

    [Theory]
    [InlineData(GraphKind.Undirected)]
    [InlineData(GraphKind.Directed)]
    [InlineData(GraphKind.Bipartite)]
    public void Dropping_repeats_agrees_with_a_plain_recount(GraphKind kind)
    {
        var random = new Random(1);
        var pairs = Enumerable.Range(0, 2000).Select(_ => (From: random.Next(40), To: random.Next(40))).ToList();
        var expected = pairs.Where(pair => kind == GraphKind.Bipartite || pair.From != pair.To)
            .DistinctBy(pair => kind == GraphKind.Undirected && pair.From > pair.To ? (pair.To, pair.From) : pair);

        var graph = Graph.FromEdges(kind, pairs.Select(pair => ($"{pair.From}", $"{pair.To}")));

        Assert.Equal(
            expected.Select(pair => $"{pair.From} {pair.To}"),
            graph.Edges.Select(edge => $"{graph.Labels[edge.Source]} {graph.Labels[edge.Target]}"));
        Assert.Equal(pairs.Count, graph.EdgeCount + graph.Provenance.DroppedLoops + graph.Provenance.DroppedDuplicates);
    }
}
