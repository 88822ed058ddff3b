using KSwitch.Checkpoints.Storage;
using KSwitch.Constraints;
using KSwitch.Traces;

namespace KSwitch.Tests;

/// <summary>A checkpoint must not answer for code or data that have changed since.</summary>
public sealed class StaleResultTests : IDisposable
{
    private static readonly Graph Karate = GraphFile.Read(ToolRun.Example("karate.gml"));

    private readonly TemporaryFolder folder = new();

    private RunOptions Saved => new() { Seed = 1, BurnIn = 500, Gap = 100, Samples = 20, Checkpoint = folder.Root };

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_statistic_that_has_changed_is_refused_though_the_networks_value_has_not()
    {
        TestResult Test(int other) =>
            NullModel.Of(Karate).Test([Statistic.From("linked", graph => graph.HasEdge(0, other) ? 1 : 0)], Saved);
        string first = TestRuns.Digest(Test(1));
        Assert.Equal(first, TestRuns.Digest(Test(1)));
        Refused(() => Test(5));
    }

    [Fact]
    public void So_is_a_constraint_that_has_been_loosened_or_a_kept_count_that_has_changed()
    {
        TestResult Test(Constraint own, string name) =>
            NullModel.Of(Karate).Keeping(own).Test(null, Saved with { Checkpoint = folder.PathOf(name) });
        Constraint Apart(bool applies) => Constraint.From("apart", graph => !applies || !graph.HasEdge(0, 33));
        Constraint Kept(int node) => Constraint.Keep(Statistic.FromCount("kept", g => g.HasEdge(0, node) ? 1 : 0));
        Test(Apart(true), "condition");
        Refused(() => Test(Apart(false), "condition"));
        Test(Kept(1), "count");
        Refused(() => Test(Kept(5), "count"));
    }

    [Fact]
    public void An_audit_that_found_other_cliques_is_stored_and_keeps_the_run_unsettled()
    {
        RunOptions options = new() { Seed = 1, Checkpoint = folder.Root };
        Assert.Equal(Status.Settled, NullModel.Of(Karate).Test(null, options).Status);
        string path = folder.PathOf(StateFile.Name);
        RunState state = StateFile.Read(path, withGraphs: true);
        state.Audit = state.Audit! with { HasOtherPhase = true };
        StateFile.Write(path, state);
        TestResult again = NullModel.Of(Karate).Test(null, options);
        Assert.Equal(Status.Unsettled, again.Status);
        Assert.Contains("other cliques", string.Concat(again.Conclusion), StringComparison.Ordinal);
    }

    [Fact]
    public void Without_readings_as_in_format_1_the_last_draws_tell()
    {
        TestResult Test(int scale) => NullModel.Of(Karate).Test(
            [Statistic.From("moved", graph => scale * graph.Edges.Except(Karate.Edges).Count())], Saved);
        Test(1);
        string path = folder.PathOf(StateFile.Name);
        RunState state = StateFile.Read(path, withGraphs: true);
        state.Readings = null;
        StateFile.Write(path, state);
        Refused(() => Test(2));
        Assert.Equal(20, Test(1).Walks[0].Samples);
    }

    [Fact(Explicit = true)]
    public void A_script_whose_file_has_changed_is_refused()
    {
        string scale = folder.Write("scale.txt", "1");
        string script = folder.Write(
            "own.csx", $"var scale = double.Parse(File.ReadAllText(@\"{scale}\")); Define(\"own\", g => scale / 3);");
        ToolRun Test() =>
            ToolRun.Of("test", ToolRun.Example("karate.gml"), "--script", script, "--checkpoint", folder.Root);
        Test().Succeeded();
        folder.Write("scale.txt", "2");
        Test().Refused("other code or data");
    }

    [Fact]
    public void An_edited_weight_ends_a_sample_but_not_a_test()
    {
        ToolRun Run(string command, int weight) => ToolRun.Of(
            command, folder.Write("net.csv", $"source,target,weight\na,b,{weight}\nc,d,2\ne,f,3\n"),
            "--checkpoint", folder.PathOf(command));
        Run("sample", 1).Succeeded();
        Run("sample", 9).Refused("other weights");
        Assert.Equal(Run("test", 1).Succeeded().Output, Run("test", 9).Succeeded().Output);
    }

    private static void Refused(Func<object> run) =>
        Assert.Contains("other code or data", Assert.Throws<KSwitchException>(run).Message, StringComparison.Ordinal);
}
