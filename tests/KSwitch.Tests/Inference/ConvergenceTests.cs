using KSwitch.Inference;
using KSwitch.Traces;

namespace KSwitch.Tests;

public class ConvergenceTests
{
    private static readonly RunOptions Seeded = new() { Seed = 1 };

    /// <summary>The worst of 40 misses the thresholds in nearly every run of 500 independent draws.</summary>
    [Fact]
    public void A_family_that_has_mixed_is_not_failed_by_its_noisiest_member()
    {
        Estimate[][] runs = [.. Enumerable.Range(0, 40).Select(seed => Family(seed, members: 40, draws: 125))];
        Assert.InRange(runs.Count(run => run.All(Convergence.IsAmple)), 0, 4);
        Assert.InRange(runs.Count(Convergence.Holds), 38, 40);
    }

    [Fact]
    public void One_member_with_a_chain_astray_fails_it_and_is_not_taken_for_too_few_samples()
    {
        Estimate[][] runs = [.. Enumerable.Range(0, 20).Select(seed => Family(seed, 40, draws: 125, shift: 0.8))];
        Assert.DoesNotContain(runs, run => Convergence.Holds(run) || Convergence.AgreeSoFar(run));
    }

    [Fact]
    public void Too_few_samples_are_told_from_chains_that_have_not_mixed()
    {
        NullModel model = NullModel.Of(GraphFile.Read(ToolRun.Example("karate.gml")));
        string Reason(long gap) => model
            .Test([Statistic.Triangles], Seeded with { BurnIn = 2000, Gap = gap, Samples = 200 }).Conclusion[0];
        Assert.Contains("too few to tell", Reason(gap: 2000));
        Assert.Contains("have not converged", Reason(gap: 1));
    }

    [Fact]
    public void Independent_draws_need_no_diagnosis_and_a_merge_knows_that()
    {
        using var folder = new TemporaryFolder();
        TestResult result = NullModel.Of(GraphFile.Read(ToolRun.Example("karate.gml"))).Freeing(Free.All)
            .Test([Statistic.Triangles], Seeded with { Samples = 120, Checkpoint = folder.Root });
        Assert.Equal((Status.Settled, 120), (result.Status, result.Observables["triangles"].Ess));
        Assert.Equal(result.Conclusion, TestResult.Merge([folder.Root]).Conclusion);
    }

    /// <summary>Four chains of uniform draws with an sd of 1. The first member's first chain is shifted.</summary>
    private static Estimate[] Family(int seed, int members, int draws, double shift = 0)
    {
        var random = new Random(seed);
        List<Chain> chains = [.. Enumerable.Range(0, 4).Select(index => new Chain(index, new([])))];
        double Draw(Chain chain, int member) =>
            (Math.Sqrt(12) * random.NextDouble()) + (chain.Index + member == 0 ? shift : 0);
        foreach (Chain chain in chains)
        {
            chain.Trace.AddRange(Enumerable.Range(0, draws).Select(row =>
                new Observation(row, [.. Enumerable.Range(0, members).Select(member => Draw(chain, member))])));
        }

        Column[] columns = [.. Enumerable.Range(0, members).Select(member => new Column($"{member}", 0, null, false))];
        return Estimation.Of(columns, [new(new(2, "", false, true, false), chains)], long.MaxValue);
    }
}
