using KSwitch.Traces;
using KSwitch.Walks;

namespace KSwitch.Inference;

/// <summary>An observable in which Besag and Clifford's test shows that the network is not a typical draw.</summary>
/// <param name="Estimate">The observable.</param>
/// <param name="NearSide">The side on which the network falls among the graphs near it.</param>
/// <param name="P">The p-value, adjusted over the family.</param>
internal sealed record Atypical(Estimate Estimate, Finding NearSide, double P)
{
    /// <summary>The side, if every chain lies wholly on the other side of the network; else undecided.</summary>
    /// <remarks>
    /// The test never leaves the network's neighbourhood. There the power grid has more 4-cycles than other graphs with
    /// its triangles, and yet it has a quarter of the null's. So the side needs the word of chains that went further.
    /// </remarks>
    public Finding Direction(RunState state, Summaries summaries)
    {
        bool Agrees(IReadOnlyList<double> chain) => chain.Count > 0 && chain.All(draw =>
            (NearSide == Finding.High ? draw < Estimate.Observed : draw > Estimate.Observed)
            && !Rounding.AreTied(draw, Estimate.Observed, Estimate.Column!.Resolution));
        var chains = state.Ensembles.SelectMany(ensemble =>
            summaries.Of(ensemble).First(each => each.Name == Estimate.Name).Draws);
        return HaveLeftTheNetwork(state) && chains.All(Agrees) ? NearSide : Finding.Undecided;
    }

    /// <summary>
    /// Chains that are locked, that lack their far starts, or that hold what no audit has explained, may be neighbours
    /// too.
    /// </summary>
    private static bool HaveLeftTheNetwork(RunState state)
    {
        Ensemble widest = state.Ensembles[^1];
        var dispersed = widest.Chains.FindAll(chain => state.Request.SideOf(chain) == StartSide.Dispersed);
        bool hasFarStarts = dispersed.Count > 0 && dispersed.All(chain => chain.Position.StartedFar)
            && widest.Chains.All(chain => chain.Position.FarSteps == 0);
        bool isFree = !widest.Walk.IsMetastable
            && (state.Audit is not null
                || widest.Chains.Any(chain => chain.Persistence.Held is not { IsEmpty: false }));
        return state.Audit is not { Fails: true } && !state.LacksShards && (hasFarStarts || isFree);
    }
}
