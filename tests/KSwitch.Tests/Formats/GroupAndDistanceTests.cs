using System.Text;
using KSwitch.Formats.Distances;
using KSwitch.Formats.Groups;
using KSwitch.Formats.Input;

namespace KSwitch.Tests;

public sealed class GroupAndDistanceTests : IDisposable
{
    private const string Hif = """
        {"network-type": "undirected", "nodes": [{"node": "z", "attrs": {"age": 3}}], "edges": [{"edge": "a"}],
         "incidences": [{"edge": "a", "node": "a", "weight": 0.5}, {"edge": "a", "node": "b c", "weight": 2},
                        {"edge": 7, "node": "b c", "weight": 1, "attrs": {"role": "x\"y"}}]}
        """;

    private static readonly Graph Three = Graph.FromEdges(GraphKind.Undirected, [("a", "b c"), ("b c", "d")]);

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("(a:1,(b_c:1,d:3):1);")]
    [InlineData("[&R] ('a':1e0,\n ('b c' [x[y]] :[&r=1] 10E-1 , \"d\":3)95/0.9:1,'it''s (x)':2)root:0.0;\n")]
    [InlineData("((a:0.5):0.5,:7,(b c:1,\nd:3)'a':1)")]
    [InlineData(",a,b c,d\na,0,3,5\nb c,3,0,4\nd,5,4,0\n")]
    [InlineData("id;d;a;b c\na;5,0;0;3\nb c;4;3;0\nd;0;5;4\n")]
    [InlineData("\"a\" \"b.c\" \"d\"\n\"a\" 0 3 5\n\"b c\" 3 0 4\n\"d\" 5 4 0\n")]
    [InlineData("a\t0\t3\t5\nb_c\t3\t0\t4\nd\t5\t4\t0\n")]
    [InlineData("id,size,y,x\nd,9,4,3\na,1,0,0\nb c,2,0,3\n")]
    [InlineData("\"\",\"x\",\"y\",\"id\"\n\"1\",3,4,\"d\"\n\"2\",0,0,\"a\"\n\"3\",3,0,\"b c\"\n")]
    [InlineData(",node,east,north\n0,d,3,4\n1,a,0,0\n2,b c,3,0\n")]
    [InlineData("a,1,1\nb c,4,1\nd,4,5\n")]
    public void Distances_are_read_as_programs_write_them(string text)
    {
        var view = new GraphView(GraphFile.ReadDistances(folder.Write("d.txt", text), Three));
        Assert.Equal([3, 4, 5], new[] { view.Distance(0, 1), view.Distance(1, 2), view.Distance(2, 0) });
    }

    [Theory]
    [InlineData("(a:1,(b_c:1,\na:3):1);", "line 2: at character 2, the tip 'a' is there twice")]
    [InlineData("(a:1,(b_c:1,d:-3):1);", "negative length -3")]
    [InlineData("(a:1,(b_c:1,d):1);", "the branch to 'd' has no length")]
    [InlineData("(a:1,(b_c:1,d:3)90);", "a fork has no length")]
    [InlineData("(a:1,(b_c:1,d:3", "ends before its brackets close")]
    [InlineData("(a:1,b_c:1,d:3);(a:1,b_c:1,d:3);", "a second tree")]
    [InlineData("(a:1,b_c:1,d:3[);", "never closes")]
    [InlineData("#NEXUS\nbegin trees;", "NEXUS")]
    [InlineData("(a:1,b_c:1);", "no place for 1 node of the network: 'd'")]
    [InlineData(",a,b c,d\na,0,3,5\nb c,3,0,4\nd,5,1,0\n", "line 4: the distance from 'd' to 'b c' is 1, and 4 the")]
    [InlineData(",a,b c,d\na,0,-3,5\nb c,-3,0,4\nd,5,4,0\n", "line 2: the distance from 'a' to 'b c' is -3")]
    [InlineData(",a,b c,d\na,0,3,5\nb c,3,0,NA\nd,5,4,0\n", "line 3: the value of 'b c' under 'd' is missing")]
    [InlineData(",a,b c,d\na,1,.3,.5\nb c,.3,1,.4\nd,.5,.4,1\n", "similarities")]
    [InlineData(",a,b c,d,e\na,0,3,5,1\nb c,3,0,4,1\nd,5,4,0,1\n", "is square")]
    [InlineData("0,3,5\n3,0,4\n5,4,0\n", "no labels")]
    [InlineData("x,y,z\n0,3,5\n3,1,4\n5,4,0\n", "labels before it")]
    [InlineData("id,x,y\na,0,0\na,1,1\nd,2,2\n", "line 3: 'a' is listed again")]
    [InlineData("id,lat,lon\na,0,0\nb c,120,1\nd,2,2\n", "line 3: a latitude")]
    public void Bad_distances_are_refused_with_their_place(string text, string saying) => Assert.Contains(
        saying, Assert.Throws<KSwitchException>(() => GraphFile.ReadDistances(folder.Write("d", text), Three)).Message);

    [Fact]
    public void A_tree_may_be_as_deep_as_it_is_large()
    {
        const int Depth = 200_000;
        string comb = new string('(', Depth) + "a:1" + string.Concat(Enumerable.Range(0, Depth)
            .Select(tip => $",{(tip == 0 ? "b_c" : tip == Depth - 1 ? "d" : $"t{tip}")}:1):1"));
        Assert.Equal(Depth + 1, new GraphView(GraphFile.ReadDistances(folder.Write("t", comb), Three)).Distance(0, 2));
    }

    [Fact]
    public void Dropping_unplaced_species_gives_the_table_without_them()
    {
        var options = new ReadOptions { Counts = "weight", Distances = folder.Write("t", "((a:1,b:2):1,c:4);") };
        Graph whole = GraphFile.Read(folder.Write("w.csv", "site,a,b,c\nr,1,2,0\ns,3,1,1\n"), options);
        Graph dropped = GraphFile.Read(
            folder.Write("d.csv", "site,a,x,b,c\nr,1,5,2,0\ns,3,0,1,1\n"), options with { DropsUnplaced = true });
        Statistic[] asked = [Statistic.Parse("mpd"), Statistic.Parse("h2")];
        Assert.Equal(whole.Measure(asked), dropped.Measure(asked));
        Assert.Equal(whole.Labels, dropped.Labels);
        Assert.Contains(dropped.Warnings, warning => warning.Contains("'x'. They were dropped"));
    }

    [Theory]
    [InlineData("s.gmt", "# sets\none\thttp://x\ta\tb c\t\t\ntwo\t\td\n")]
    [InlineData("s.txt", "one\tna\ta\tb c\ntwo\tna\td\ntwo more\tna\td\n")]
    [InlineData("s.csv", "one,a\ntwo,d\none,b c\n")]
    [InlineData("s.csv", "disease,protein\none,a\none,b c\ntwo,d\n")]
    [InlineData("s.csv", "a,one\nb c,one\nd,two\n")]
    [InlineData("s.tsv", "score\tnode\tset\n1\ta\tone\n2\tb c\tone\n3\td\ttwo\n")]
    public void Sets_are_read_from_GMT_and_from_tables(string name, string text) => Assert.Equal(
        ["one: a,b c", "two: d"],
        GraphFile.ReadSets(folder.Write(name, text), Three).Take(2)
            .Select(set => $"{set.Key}: {string.Join(',', set.Value)}"));

    [Theory]
    [InlineData("s.gmt", "one\tna\ta\ntwo\tna\n", "line 2: the set 'two' is empty")]
    [InlineData("s.gmt", "one\tna\ta\none\tna\td\n", "line 2: the set 'one' is listed again")]
    [InlineData("s.gmt", "one\ta\tb c\ntwo\td\tb c\n", "line 1: 'a' looks like a member")]
    [InlineData("s.gmt", "one na a d\n", "with tabs between them")]
    [InlineData("s.csv", "set,node\none,a\ntwo,\n", "line 3: a row needs a set and a node")]
    [InlineData("s.csv", "set,node\none,a\none,d\nOne,b c\n", "'one' and 'One' look alike")]
    [InlineData("s.csv", "one,a,d\ntwo,d,a\n", "3 columns")]
    public void Bad_sets_are_refused_with_their_place(string name, string text, string saying) => Assert.Contains(
        saying, Assert.Throws<KSwitchException>(() => GraphFile.ReadSets(folder.Write(name, text), Three)).Message);

    [Theory]
    [InlineData("a b  c\n\n# note\nb a \na b\n", "a b c")]
    [InlineData("Doe, J.; Roe, R.;x\nRoe, R.; Doe, J.\nDoe, J.;Roe, R.", "Doe, J. Roe, R. x")]
    [InlineData("{'a', 'b c', 1}\n{'b c', 'a'}\n{'a', 'b c'}\n", "a b c 1")]
    public void A_line_is_a_group_and_repeated_ones_stay_apart(string text, string members)
    {
        Graph graph = GraphFile.Read(folder.Write("g.txt", text), new() { Format = "groups" });
        Assert.Equal(($"{members} 1 2 3", 3, 7), (string.Join(' ', graph.Labels), graph.LeftCount, graph.Edges.Count));
    }

    [Fact]
    public void HIF_keeps_its_two_sides_apart_and_comes_back_whole()
    {
        Graph graph = GraphFile.Read(folder.Write("h.json", Hif), new() { Weights = "weight" });
        Assert.Equal(["z", "a", "b c", "a", "7"], graph.Labels);
        Assert.Equal([0.5, 2, 1], graph.Weights!);
        Assert.Empty(GraphFile.Write(graph, folder.PathOf("out.hif.json")));
        Graph back = GraphFile.Read(folder.PathOf("out.hif.json"));
        Assert.Equal(graph.Labels, back.Labels);
        Assert.Equal(graph.Edges, back.Edges);
        Assert.Equal(("3", "x\"y"), (back.NodeAttributes["age"][0], back.EdgeAttributes["role"][2]));
    }

    [Theory]
    [InlineData("h.json", Hif)]
    [InlineData("g.gmt", "one\tna\ta\tb\ntwo\tna\tb\tc\td\n")]
    public void Damaged_groups_are_read_soundly_or_refused(string name, string text) =>
        Mutations.Check(name, Encoding.UTF8.GetBytes(text), seed: 1);

    [Theory]
    [InlineData("d.nwk", "[x]('a':1e0,(b_c[y]:1,d:3)95:1,e:2):0;")]
    [InlineData("d.csv", ",a,b c,d\na,0,3,5\nb c,3,0,4\nd,5,4,0\n")]
    [InlineData("d.csv", "id,lat,lon\nd,4,3\na,0,0\nb c,0,3\n")]
    [InlineData("s.gmt", "one\tna\ta\tb c\ntwo\tna\td\n")]
    [InlineData("s.csv", "set,node\none,a\none,b c\ntwo,d\n")]
    public void So_are_damaged_distances_and_sets(string name, string text) =>
        Mutations.Check(name, Encoding.UTF8.GetBytes(text), seed: 1, (bytes, _) => InputFile.Read(
            new MemoryStream(bytes), name, new(), input => name[0] == 's'
                ? SetFile.Read(input, Three).All(set => set.Value.Count > 0)
                : Places.Read(input).Place(Three, dropsUnplaced: true, input.Log).Graph.Metric!.Greatest >= 0));
}
