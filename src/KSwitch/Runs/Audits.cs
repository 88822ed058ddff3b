using KSwitch.Switching;
using KSwitch.Traces;
using KSwitch.Walks;
using KSwitch.Walks.Rigidity;

namespace KSwitch.Runs;

/// <summary>Asks why the first chain of a run that has converged still holds any edges or weights.</summary>
internal static class Audits
{
    /// <summary>So many of the chains that started far away are compared with it.</summary>
    private const int MostFarChains = 2;

    public static AuditResult Of(NullModel model, Walk walk, RunState state, CancellationToken cancellation)
    {
        Chain first = state.Audited.Chains[0];
        var (trials, gap, held) = (first.Position.Trials, first.Position.Gap, first.Persistence);
        AuditResult result = new(trials, 0, 0, []);
        if (held is { Held: [], Loads: null or [] })
            return result;
        var walker = new Walker(model, walk.K, cancellation: cancellation) { Rng = Rng.For(state.Header.Seed, -2, 0) };
        void Load(Chain chain)
        {
            walker.Load(chain.Graph);
            chain.Tuning.CopyTo(walker.Potential.Tuning, 0);
        }

        bool needsFarChains = model.Starter.HasCounts || model.Windows is not null;
        var started = state.Audited.Chains.Skip(1).Where(chain => needsFarChains && chain.Position.StartedFar);
        foreach (Chain far in started.Take(MostFarChains))
        {
            Load(far);
            if (FarChainAudit.Run(walk, walker, held, gap) is ( > 0 and int locked, var nodes))
                return new(trials, 0, locked, HeldEdgeAudit.Name(nodes, model.Starter));
        }

        if (!model.Switches)
            return result;
        Load(first);
        return new HeldEdgeAudit(model, walk, walker, held).Run(trials, gap);
    }
}
