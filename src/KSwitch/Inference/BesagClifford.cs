using KSwitch.Switching;
using KSwitch.Traces;

namespace KSwitch.Inference;

/// <summary>Besag and Clifford's serial test, whose p-value holds whether or not the chain has mixed.</summary>
/// <remarks>
/// The observed graph is put at a uniformly drawn place in a chain of fixed length, and the walk is run from it both
/// ways; it is reversible, so backwards is the same as forwards. If the graph is a draw from the null, the whole chain
/// is stationary wherever the graph stands, and so the graph's rank is uniform. Slow mixing costs power, never
/// validity. That needs a walk and lengths that owe nothing to the observed values: no tuning, no aimed switches, and
/// no diagnostics.
/// </remarks>
internal static class BesagClifford
{
    /// <summary>Orders the two halves of the chain.</summary>
    /// <param name="test">Two chains at the network.</param>
    /// <param name="draws">Their draws together.</param>
    /// <param name="gap">
    /// A power of two. That divides into equal blocks, and a product of equal random blocks is its own reverse.
    /// </param>
    /// <param name="rng">Draws the network's place.</param>
    public static void Begin(Ensemble test, int draws, long gap, Rng rng)
    {
        int before = (int)(rng.NextDouble() * (draws + 1.0));
        test.Chains[0].Order(before, gap, gap);
        test.Chains[1].Order(draws - before, gap, gap);
        test.Stage = Stage.Sampling;
    }

    /// <summary>Gives the estimates their p-values, and returns those that are atypical over the family.</summary>
    public static List<Atypical> Apply(Ensemble test, Estimate[] estimates, double level)
    {
        List<(Estimate Estimate, Finding Side, double[] Draws)> family = [];
        foreach (var (index, estimate) in estimates.Index())
        {
            Column column = estimate.Column!;
            double[] draws = [.. test.Chains.SelectMany(chain => chain.Trace).Select(row => row.Values[index])];
            if (test.Stage != Stage.Done || !column.HasPValue || draws.Append(column.Observed).Any(double.IsNaN))
                continue;
            Rounding.Snap(draws, column.Observed - column.Origin, column.Resolution);
            var (lower, upper) = Estimation.Tails(draws, column.Observed - column.Origin);
            estimate.PExact = Math.Min(1, 2 * (1.0 + Math.Min(lower, upper)) / (1.0 + draws.Length));
            if (estimate.IsTested && draws.Append(column.Observed).All(double.IsFinite))
                family.Add((estimate, lower < upper ? Finding.Low : Finding.High, draws));
        }

        var adjusted = FamilyTest.Adjust(
            [.. family.Select(each => (each.Estimate.Observed - each.Estimate.Column!.Origin, each.Draws))],
            worth: family.Count > 0 ? family[0].Draws.Length : 0);
        return [.. family.Zip(adjusted, (each, p) => new Atypical(each.Estimate, each.Side, p.Family.P))
            .Where(each => each.P <= level)
            .OrderBy(each => each.P)];
    }
}
