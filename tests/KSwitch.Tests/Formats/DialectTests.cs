using KSwitch.Formats.Dialects;
using static KSwitch.Tests.Reading;

namespace KSwitch.Tests;

public class DialectTests
{
    private const string Biom = """{"rows":[{"id":"a","metadata":{"taxonomy":["k","p"]}},{"id":"b","metadata":null}],"""
        + """ "columns":[{"id":"p"},{"id":"q"}],"shape":[2,2],""";

    private const string Maf =
        "#version 2.4\nCenter\tHugo_Symbol\tVariant_Classification\tTumor_Sample_Barcode\treads\n"
        + "x\ta\tNonsense_Mutation\tp\t7\nx\tUnknown\tIGR\tp\t2\nx\tb\tSilent\tq\t3\n";

    public static TheoryData<string, string, string, string> Samples => new()
    {
        { "qiime", "g.tsv", "# Constructed from biom file\n#OTU ID\tp\tq\n7\t3.0\t0.0\n9\t1.0\t4.0\n", "7:p 9:p 9:q" },
        { "qiime", "g.txt", "#OTU_num\tp\tq\ttaxonomy\na\t31\t5\tk; f\nb\t0\t17\tk; g\n", "a:p a:q b:q" },
        { "qiime", "g.tsv", "Report\n\n#OTU ID\tp\tq\na\t3\t0\nb\t0\t2\n", "a:p b:q" },
        { "qiime", "g.csv", "\"#ASV ID\",1,2\na,3,0\nb,0,2\n", "a:1 b:2" },
        { "mothur", "g.shared", "label\tGroup\tnumOtus\tp\tq\n0.03\ta\t2\t4\t0\n0.03\tb\t2\t0\t9\n", "a:p b:q" },
        {
            "mothur", "g.shared",
            "label\tGroup\tnumASVs\tp\tq\t\nASV\ta\t2\t4\t1\t\nlabel\tGroup\tnumASVs\tp\n0.03\ta\t1\t5\n", "a:p a:q"
        },
        { "maf", "g.maf", Maf, "a:p b:q" },
        {
            "biogrid", "g.txt", "#BioGRID Interaction ID\tEntrez Gene Interactor A\tEntrez Gene Interactor B\n"
                + "1\t7\t8\n2\t8\t-\n3\t8\t9\n",
            "7-8 8-9"
        },
        {
            "mitab", "g.txt", "#ID(s) interactor A\tID(s) interactor B\tAlt. ID(s)\ndb:a\tdb:b\tx|y\ndb:b\t-\t-\n",
            "db:a-db:b"
        },
        { "sif", "g.sif", "source\tinteraction\ttarget\na\tpp\tb\tc\n", "a-b a-c" },
        { "sif", "g.sif", "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\tSOURCE\na\tbinds\tb\tdb\n", "a-b" },
        { "gephi", "g.csv", "Source,Target,Type\na,b,Directed\n", "a>b" },
        { "konect", "out.g", "% bip unweighted\n% 2 1 2\n1 1\n1 2\n", "1:1 1:2" },
        { "snap", "g.txt", "# Directed graph (each pair once): g.txt\n# FromNodeId\tToNodeId\n1\t2\n", "1>2" },
        { "biom", "g.biom", Biom + """ "matrix_type":"sparse","data":[[0,1,3],[1,0,1.0],[1,1,0]]}""", "a:q b:p" },
        { "biom", "g.biom", Biom + """ "matrix_type":"dense","data":[[0,3],[1,0]]}""", "a:q b:p" },
        { "hif", "g.json", """{"incidences":[{"node":"a","edge":1}]}""", "a:1" },
        {
            "cytoscape", "g.cyjs", """{"elements":{"nodes":[{"data":{"id":"7","name":"a"}},"""
                + """{"data":{"id":"8","name":"b"}}],"edges":[{"data":{"source":"7","target":"8"}}]}}""",
            "a-b"
        },
        {
            "cytoscape", "g.json", """[{"group":"edges","data":{"id":"e","source":"a","target":"b"}},"""
                + """{"data":{"id":"a"}},{"data":{"id":"b"}},{"data":{"id":"z"}}]""",
            "a-b z"
        },
        {
            "networkx", "g.json", """{"directed":true,"multigraph":false,"nodes":[{"id":"NaN","age":NaN},"""
                + """{"id":"b","age":-Infinity}],"edges":[{"source":"NaN","target":"b"}]}""",
            "NaN>b"
        },
        {
            "d3", "g.json", """{"nodes":[{"name":"a"},{"name":"b"}],"""
                + """ "links":[{"source":{"name":"b","index":1},"target":{"name":"a","index":0}}]}""",
            "b-a"
        },
        {
            "d3", "g.json", """{"nodes":[{"x":1},{"x":2}],"links":[{"source":{"index":1},"target":{"index":0}}]}""",
            "1-0"
        },
        {
            "graphology", "g.json",
            """{"options":{"type":"mixed"},"nodes":[{"attributes":{"id":1,"key":2},"key":"a"},"""
                + """{"key":"b","attributes":{"id":2}}],"""
                + """ "edges":[{"attributes":{"source":"db"},"source":"a","target":"b"}]}""",
            "a>b"
        },
        {
            "graphology", "g.json",
            """{"nodes":[{"key":"a"},{"key":"b"}],"edges":[{"source":"a","target":"b","undirected":true}]}""", "a-b"
        },
    };

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_file_that_announces_itself_is_read_as_it_says(
        string dialect, string name, string text, string expected)
    {
        Graph graph = Read(name, text);
        Assert.Equal((dialect, expected), (graph.Provenance.Dialect, Show(graph)));
        Assert.DoesNotContain(graph.Assumptions, guess => guess.Contains("Columns", StringComparison.Ordinal));
    }

    [Fact]
    public void Each_dialect_has_a_sample_and_a_line_in_the_docs()
    {
        string[] names = [.. Dialect.All.Select(dialect => dialect.Name)];
        Assert.Equal(names, Samples.Select(row => row.Data.Item1).Distinct());
        Assert.All(names, name =>
            Assert.Contains($"\n| `{name}` |", File.ReadAllText(Repository.PathOf("docs/formats.md"))));
    }

    [Theory]
    [InlineData("#OTU ID\tSample\tCount\na\tp\t3\nb\tq\t1\n", "a-p b-q")]
    [InlineData("# directed by nobody\na b\n", "a-b")]
    [InlineData("source,target,type\na,b,mention\n", "a-b")]
    public void A_table_that_only_starts_alike_is_no_dialect(string text, string expected) =>
        Assert.Equal((null, expected), (Read("g.txt", text).Provenance.Dialect, Show(Read("g.txt", text))));

    [Fact]
    public void A_mutation_file_says_what_it_counted_and_yields_to_the_user()
    {
        Graph graph = Read("g.maf", Maf);
        AssertWarns(graph, "1 row with the end 'Unknown'");
        Assert.Contains("change no protein ('Silent')", Assert.Single(graph.Assumptions));
        Assert.Equal(["Variant_Classification"], graph.EdgeAttributes.Keys);
        Assert.Equal([7, 3], Read("g.maf", Maf, new() { Counts = "reads" }).Weights!);
        Assert.Equal("x-p x-q", Show(Read("g.maf", Maf, new() { Columns = ("1", "4") })));
    }

    [Fact]
    public void A_biom_table_has_counts_and_metadata()
    {
        const string Sparse = Biom + """ "matrix_type":"sparse","data":[[0,1,3],[1,0,1]]}""";
        Graph graph = Read("g.biom", Sparse, new() { Counts = "weight" });
        Assert.Equal([3, 1], graph.Weights!);
        Assert.Equal("k; p", graph.NodeAttributes["taxonomy"][0]);
        Assert.Equal("a:q b", Show(Read("g.biom", Sparse, new() { Skip = ["p"] })));
        Assert.Contains("has the data '[2,0,1]'", Refusal("g.biom", Sparse.Replace("[1,0,1]", "[2,0,1]")));
        Assert.Contains("biom convert", Refusal("g.biom", [0x89, .. "HDF\r\n"u8]));
    }

    [Fact]
    public void The_result_names_the_dialect_and_so_does_its_checkpoint()
    {
        using var folder = new TemporaryFolder();
        NullModel.Of(Read("g", "% sym\n1 2\n2 3\n3 4\n4 5\n")).Test(null, new() { Seed = 1, Checkpoint = folder.Root });
        Assert.Equal("konect", TestResult.Merge([folder.Root]).Header.Graph.Dialect);
    }
}
