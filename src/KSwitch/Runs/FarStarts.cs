using KSwitch.Traces;
using KSwitch.Walks;

namespace KSwitch.Runs;

/// <summary>Which chains look for a start far from the network, and for how long.</summary>
internal sealed class FarStarts(Space space, RunState state)
{
    /// <summary>Each new search gets this many times the steps of the last.</summary>
    private const long Growth = 4;

    /// <summary>Sets the steps of the searches in a new burn-in.</summary>
    public void RaiseBudget(Ensemble ensemble, long burnIn)
    {
        long wanted = Math.Max(Growth * ensemble.FarSteps, Math.Max(FarSearch.FirstSweeps * space.Sweep, burnIn));
        ensemble.FarSteps = Math.Min(wanted, space.MostFarSteps);
    }

    /// <summary>
    /// 0 for no search. With fewer than four chains, an even one searches only for a condensed start.
    /// </summary>
    public long StepsFor(Ensemble ensemble, Chain chain) =>
        ensemble.Walk.NeedsFarStart && !chain.Position.StartedFar && state.Request.SideOf(chain) != StartSide.Network
        && (chain.Index % 2 == 1 || space.CanCondense)
            ? ensemble.FarSteps
            : 0;

    /// <summary>Whether a start is lacking that a longer search may find.</summary>
    public bool TriesAgain(Ensemble ensemble) => state.LacksFarStart(ensemble) && ensemble.FarSteps < space.MostFarSteps
        && ensemble.Chains.Any(chain => state.Request.SideOf(chain) == StartSide.Dispersed);
}
