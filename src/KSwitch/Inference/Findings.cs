using KSwitch.Traces;

namespace KSwitch.Inference;

/// <summary>Decides which observables are surprising.</summary>
internal static class Findings
{
    /// <summary>Gives each estimate its p-value over the family and its finding.</summary>
    /// <param name="estimates">A run's estimates.</param>
    /// <param name="areTrusted">Whether the samples can be taken for the null's. If not, nothing is decided.</param>
    /// <param name="criterion">What it takes.</param>
    public static void Decide(Estimate[] estimates, bool areTrusted, Criterion criterion)
    {
        foreach (Estimate estimate in estimates)
        {
            estimate.Finding = estimate.IsTested ? Finding.Undecided : null;
            (estimate.IsAtypical, estimate.IsBorderline, estimate.Criterion) = (false, false, criterion);
        }

        Estimate[] family = Array.FindAll(estimates, each => each.IsTested && double.IsFinite(each.P + each.Observed));
        if (family.Length == 0)
            return;

        // What never varied has no effective size of its own.
        double ess = Convergence.Worst(family).Ess is var own && own > 0 ? own : Convergence.Worst(estimates).Ess;
        double worth = ess < family[0].Judged.Length ? ess : family[0].Judged.Length;
        var adjusted = FamilyTest.Adjust([.. family.Select(each => (each.Observed, each.Judged))], worth);
        foreach (var (estimate, (p, rate)) in family.Zip(adjusted))
        {
            (estimate.PFamily, estimate.IsFamilyFloor) = (Math.Max(p.P, estimate.P), p.IsFloor);
            estimate.Q = Math.Max(rate.P, estimate.P);
            FamilyP decisive = criterion.ByFalseDiscoveries ? rate : p;
            estimate.Finding = areTrusted ? decisive.Decide(estimate.Side, criterion.Alpha) : Finding.Undecided;
            estimate.FamilyMargin = decisive.Margin;
            estimate.IsBorderline = areTrusted && estimate.Finding == Finding.Undecided;
        }
    }
}
