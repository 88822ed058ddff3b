using KSwitch.Statistics;

namespace KSwitch.Tests;

public class MotifTests
{
    private static readonly string[] Census = [.. Statistic.Bind(
        [Statistic.Triads, Statistic.Parse("tetrads")], TestGraphs.Parse(GraphKind.Directed, "0-1 1-2"))
        .Select(each => each.Name)];

    [Fact]
    public void Each_picture_is_one_copy_of_its_own_motif()
    {
        string[] drawn = [.. StatisticCatalog.Entries.Select(entry => entry.Name).Concat(Census)
            .Where(name => Motif.Of(name) is not null && name != "triangle-colors:ATTR")];
        Assert.True(drawn.Length > 199 + 16 + 13);
        Assert.All(drawn, name => Assert.Equal(1, Count(name, Motif.Of(name)!.Links)));
    }

    [Theory]
    [InlineData("out-star", "a>b a>c a>d")]
    [InlineData("in-star", "b>a c>a d>a")]
    [InlineData("bi-fan", "a>c a>d b>c b>d")]
    [InlineData("bi-parallel", "a>b a>c b>d c>d")]
    [InlineData("feedback loop", "a>b b>c c>d d>a")]
    [InlineData("clique", "a=b a=c a=d b=c b=d c=d")]
    public void A_tetrad_has_the_name_of_its_shape(string name, string links) => Assert.Equal(1, Count(
        Assert.Single(
            Census, each => each.StartsWith("tetrads", StringComparison.Ordinal) && Motif.NameBehind(each) == name),
        links));

    [Theory]
    [InlineData("cycles4", "a-b b-c c-d d-a a-c")]
    [InlineData("induced-cycles4", "a-b b-c c-d d-a a-c")]
    [InlineData("bifans", "a>c a>d b>c b>d a>b")]
    [InlineData("tetrads:204", "a>c a>d b>c b>d a>b")]
    [InlineData("cycles3", "a>b b>c c=a")]
    [InlineData("triads:030C", "a>b b>c c=a")]
    public void A_further_link_spoils_a_copy_just_if_the_motif_is_called_induced(string name, string withMore) =>
        Assert.Equal(Motif.Of(name)!.IsInduced ? 0 : 1, Count(name, withMore));

    [Fact]
    public void A_tetrad_without_a_name_is_spelt_out_by_its_arcs()
    {
        Assert.Equal("tetrads:204 (bi-fan)", Motif.Spelt("tetrads:204"));
        string arcs = Motif.Spelt("tetrads:222")["tetrads:222 (arcs ".Length..^1];
        Assert.Equal(1, Count("tetrads:222", arcs.Replace("<->", "=").Replace("->", ">").Replace(",", "")));
    }

    private static double Count(string name, string drawing)
    {
        string[] links = drawing.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        static Edge Arc(string link) => new(link[0] - 'a', link[2] - 'a');
        Edge[] edges =
            [.. links.Select(Arc), .. links.Where(link => link[1] == '=').Select(link => Arc(link).Reversed)];
        string[] labels = drawing.Contains('d') ? ["a", "b", "c", "d"] : ["a", "b", "c"];
        return new Graph(StatisticCatalog.Find(name)!.Kinds[0], labels, 0, edges).Measure(Statistic.Parse(name))[name];
    }
}
