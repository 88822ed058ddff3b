using static KSwitch.Tests.Reading;

namespace KSwitch.Tests;

public class NetworkFormatTests
{
    private const string Market = "%%MatrixMarket matrix ";

    /// <summary>A file's name, its text and its graph. The mutation tests start from these too.</summary>
    public static TheoryData<string, string, string> Files { get; } = new()
    {
        { "g", "Creator \"x\"\ngraph\n[ edge [ source 1 target 2 ] node [ id 1 ] node [ id 2 ] node [ id 3 ] ]",
            "1-2 3" },
        {
            "g.gml", "# note\ngraph [ node [ id 1 label \"A &amp; &#233; ] #\" graphics [ x 1 ] ]\n"
                + "node [ id 2 label \"b\" ] edge [ source 2 target 1 ] directed 1 ]",
            "b>A & é ] #"
        },
        { "g.gml", "graph [ node [ id 1 label \"a\" ] node [ id 2 label \"a\" ] edge [ source 1 target 2 ] ]", "1-2" },
        { "g.gml", "graph [ node [ id 1 bipartite 1 ] node [ id 2 bipartite 0 ] edge [ source 1 target 2 ] ]", "2:1" },
        {
            "g.xml", "<graphml><key id='v_name' for='node' attr.name='name'/>"
                + "<graph edgedefault='directed'>\n<node id='n0'>"
                + "<data key='v_name'>a</data></node><node id='n1'><data key='v_name'><![CDATA[b]]></data></node>\n"
                + "<edge source='n1' target='n0'/></graph></graphml>",
            "b>a"
        },
        {
            "g.graphml", "<graphml><graph edgedefault='undirected'><node id='a'><graph><node id='b'/></graph></node>"
                + "<node id='c'/><edge source='b' target='c' directed='true'/></graph></graphml>",
            "b>c a"
        },
        {
            "g.gexf", "<gexf><graph><nodes><node id='0' label='a'><nodes>"
                + "<node id='1' label='b'/></nodes></node></nodes>"
                + "<edges><edge source='0' target='1' weight='2'/></edges></graph></gexf>",
            "a-b"
        },
        { "g.net", "% note\n*Network n\n*Vertices 3\n1 \"a b\" 0.1 0.2 box\n2 c\n*Arcs\n*Edges\n1 2 0.5\n", "a b-c 3" },
        { "g.net", "*vertices 3\n*arcslist\n1 2 3\n*Partition p\n*Vertices 3\n1\n1\n2\n", "1>2 1>3" },
        { "g.net", "*Vertices 3 1\n*Matrix\n0\n1\n", "1:3 2" },
        { "g.net", "*Vertices 2 1\n*Edges\n2 1\n", "1:2" },
        { "g.net", "1 2\n", "1-2" },
        { "g.mtx", Market + "coordinate pattern symmetric\n% note\n3 3 1\n2 1\n", "2-1 3" },
        { "g.mtx", Market + "coordinate complex general\n2 2 2\n1 2 0 1\n2 1 0 0\n", "1>2" },
        { "g.mtx", Market + "array real general\n2 3\n1\n0\n0\n0\n0\n2.5\n", "1:1 2:3 2" },
        { "g.mtx", Market + "array integer skew-symmetric\n3 3\n0\n-1\n0\n", "3-1 2" },
        { "g.graph", "% note\n4 2\n2\n1 4\n\n2\n", "1-2 2-4 3" },
        { "g.graph", "2 1 011 2\n7 8 2 5\n9 9 1 5\n", "1-2" },
        { "g.sif", "z\na pp b c\n", "a-b a-c z" },
        { "g.sif", "y z\na b\tbinds to\tc\n", "a b-c y z" },
        { "g.jsonl", "{\"edges\":[[\"a\",1]],\"kind\":\"directed\"}\n", "a>1" },
        { "g.csv", "Title\n\nSource,Target,Type,Weight\na,\"b, c\",Directed,1\nb,a,Directed,2\n", "a>b, c b>a" },
        { "g.csv", ",p,q\nr,1,0\ns,2,1\n", "r:p s:p s:q" },
        { "g.txt", "% asym\n0 1 {'w': 1}\n1 2 {}\n", "0>1 1>2" },
    };

    [Theory]
    [MemberData(nameof(Files))]
    public void Reads_each_format(string name, string text, string expected) =>
        Assert.Equal(expected, Show(Read(name, text)));

    [Theory]
    [InlineData("g.gml", "graph [\n node [ id 1 ]\n edge [ source 1", "g.gml, line 3: the file ends")]
    [InlineData("g.gml", "graph [ node [ id 1 ]\nedge [ source 1 target 9 ] ]", "line 2: an edge names the node '9'")]
    [InlineData("g.gml", "graph [ node [ id 1 ] node [ id 1 ] ]", "two nodes")]
    [InlineData("g.gml", "graph [ ] graph [ ]", "second graph")]
    [InlineData("g.graphml", "<graphml><graph><hyperedge/></graph></graphml>", "hyperedge")]
    [InlineData("g.graphml", "<graphml><graph>\n<edge source='a' target='b'/>", "cut short")]
    [InlineData("g.graphml", "<!DOCTYPE g [<!ENTITY e 'a'>]><graphml><graph><node id='&e;'/></graph></graphml>",
        "entity")]
    [InlineData("g.net", "*Vertices 2\n*Arcs\n1 2\n*Edges\n1 2\n", "--directed")]
    [InlineData("g.net", "*Vertices 2\n*Edges\n0 1\n", "line 3: expected a node's number from 1 to 2")]
    [InlineData("g.net", "*Vertices 2\n*Matrix\n0 1\n1\n", "4 cells")]
    [InlineData("g.net", "*Vertices 3 2\n*Edges\n1 2\n", "same side")]
    [InlineData("g.net", "*Vertices 99999999999\n*Edges\n1 2\n", "limit")]
    [InlineData("g.net", "*Vertices 99999999\n*Edges\n1 2\n", "limit")]
    [InlineData("g.mtx", Market + "coordinate pattern general\n3 3 400000000\n1 2\n", "cut short")]
    [InlineData("g.mtx", Market + "coordinate pattern general\n3 3 1\n1 2\n2 3\n", "more entries")]
    [InlineData("g.graph", "3 1\n2\n3\n\n", "only one of its ends")]
    [InlineData("g.graph", "3 2\n2\n1\n", "not two for each")]
    [InlineData("g.sif", "a b\n", "edge list")]
    [InlineData("g.jsonl", "{\"edges\":[[1,2]]}\n{\"edges\":[[1,2]]}\n", "line 2: a second graph")]
    [InlineData("g", "/* x */\nstrict digraph G {\na -> b }", "DOT")]
    [InlineData("g.dat", "DL n=2\ndata:\n0 1\n1 0\n", "UCINET")]
    [InlineData("g.csv", "<!DOCTYPE html>\n<html lang=en>", "web page")]
    public void Refuses_a_faulty_file(string name, string text, string cause) =>
        Assert.Contains(cause, Refusal(name, text));

    [Theory]
    [InlineData("graph [ ", "a [ ")]
    [InlineData("<graphml><graph>", "<node id='a'><x>")]
    public void Refuses_deep_nesting(string start, string level) =>
        Assert.Contains("nesting", Refusal("g", start + string.Concat(Enumerable.Repeat(level, 10_000))));

    [Theory]
    [InlineData("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n", "1>2 2>3 3>2")]
    [InlineData(Market + "coordinate pattern symmetric\n2 2 1\n2 1\n", "2>1 1>2")]
    public void An_edge_without_direction_becomes_two_arcs(string text, string expected) =>
        Assert.Equal(expected, Show(Read("g", text, new() { Kind = GraphKind.Directed })));

    [Theory]
    [InlineData("<graphml><key id='k' attr.name='c'><default>red</default></key><graph><node id='a'/>"
        + "<node id='b'><data key='k'> blue </data></node><edge source='a' target='b'/></graph></graphml>")]
    [InlineData("<gexf><graph><attributes class='node'><attribute id='0' title='c'><default>red</default></attribute>"
        + "</attributes><nodes><node id='a'/><node id='b'><attvalues><attvalue for='0' value='blue'/></attvalues>"
        + "</node></nodes><edges><edge source='a' target='b'/></edges></graph></gexf>")]
    public void Defaults_fill_the_attributes_that_are_left_out(string text) =>
        Assert.Equal(["red", "blue"], Read("g", text).NodeAttributes["c"]);

    [Theory(Explicit = true)]
    [MemberData(nameof(Files))]
    public void A_mutated_file_gives_a_sound_graph_or_a_clear_error(string name, string text, string graph) =>
        Mutations.Check(name, System.Text.Encoding.UTF8.GetBytes(text), seed: graph.Length);
}
