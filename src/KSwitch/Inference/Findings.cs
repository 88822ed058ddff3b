namespace KSwitch.Inference;

/// <summary>Decides which observables are surprising.</summary>
internal static class Findings
{
    /// <summary>Gives each estimate its p-value over the family and its finding.</summary>
    /// <param name="estimates">A run's estimates.</param>
    /// <param name="areTrusted">Whether the samples can be taken for the null's. If not, nothing is decided.</param>
    public static void Decide(Estimate[] estimates, bool areTrusted)
    {
        foreach (Estimate estimate in estimates)
        {
            estimate.Finding = estimate.IsTested ? Finding.Undecided : null;
            (estimate.IsAtypical, estimate.IsBorderline) = (false, false);
        }

        Estimate[] family = Array.FindAll(estimates, each => each.IsTested && double.IsFinite(each.P + each.Observed));
        if (family.Length == 0)
            return;

        // What never varied has no effective size of its own.
        double ess = Convergence.Worst(family).Ess is var own && own > 0 ? own : Convergence.Worst(estimates).Ess;
        double worth = ess < family[0].Judged.Length ? ess : family[0].Judged.Length;
        FamilyP[] adjusted = FamilyTest.Adjust([.. family.Select(each => (each.Observed, each.Judged))], worth);
        foreach (var (estimate, p) in family.Zip(adjusted))
        {
            (estimate.PFamily, estimate.IsFamilyFloor) = (Math.Max(p.P, estimate.P), p.IsFloor);
            estimate.Finding = areTrusted ? p.Decide(estimate.Side) : Finding.Undecided;
            estimate.FamilyMargin = p.Margin;
            estimate.IsBorderline = areTrusted && estimate.Finding == Finding.Undecided;
        }
    }
}
