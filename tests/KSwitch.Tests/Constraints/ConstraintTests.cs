using static KSwitch.GraphKind;

namespace KSwitch.Tests;

public class ConstraintTests
{
    [Theory]
    [InlineData(Undirected, "triangels", "Did you mean 'triangles'")]
    [InlineData(Undirected, "conected", "Did you mean 'connected'")]
    [InlineData(Undirected, "triangles~x", "whole number")]
    [InlineData(Undirected, "triangles~-1", "whole number")]
    [InlineData(Undirected, "connected~2", "no tolerance")]
    [InlineData(Undirected, "connected:yes", "nothing after a colon")]
    [InlineData(Undirected, "clustering", "not a whole number")]
    [InlineData(Undirected, "acyclic", "GraphKind.Directed")]
    [InlineData(Undirected, "joint-degrees:out-out", "needs a directed graph")]
    [InlineData(Undirected, "mixing", "mixing:color")]
    [InlineData(Undirected, "mixing:age", "no attribute 'age'")]
    [InlineData(Undirected, "connected", "it has 2 components")]
    [InlineData(Directed, "joint-degrees", "out-out")]
    [InlineData(Directed, "acyclic", "lies on a cycle")]
    public void What_cannot_be_kept_is_refused_with_the_reason(GraphKind kind, string keep, string says) =>
        Assert.Contains(
            says,
            Assert.Throws<KSwitchException>(() => SmallModels.Of(kind, "0-1 1-2 2-0 3-4", keep)).Message,
            StringComparison.Ordinal);

    [Fact]
    public void A_starter_that_breaks_its_own_constraint_is_refused()
    {
        NullModel model = SmallModels.Of(Undirected, "0-1 1-2");
        string Refusal(Constraint constraint) =>
            Assert.Throws<KSwitchException>(() => model.Keeping(constraint)).Message;
        Assert.Contains("forbidden edge 1 -- 0", Refusal(Constraint.Forbid([new(1, 0)])), StringComparison.Ordinal);
        Assert.Contains("pinned edge 0 -- 2", Refusal(Constraint.Pin([new(0, 2)])), StringComparison.Ordinal);
        var never = Constraint.From("never", _ => false);
        Assert.Contains("breaks the constraint 'never'", Refusal(never), StringComparison.Ordinal);
    }

    [Fact]
    public void Components_keeps_sizes_and_with_a_tolerance_their_number()
    {
        int Graphs(string keep) => new BruteForce(SmallModels.Of(Undirected, "0-1 1-2 3-4 4-5", keep)).Graphs.Count;

        // Two paths of 3 nodes, in 6 ways; or an edge beside a path of 4 nodes, in 12.
        Assert.Equal((6, 18), (Graphs("components"), Graphs("components~0")));
    }
}
