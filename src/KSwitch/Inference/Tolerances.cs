using KSwitch.Traces;

namespace KSwitch.Inference;

/// <summary>Finds the observables that a tolerance holds. Where the null sits within it is no finding.</summary>
internal static class Tolerances
{
    public static void MarkHeld(Estimate[] estimates)
    {
        Estimate[] counts = Array.FindAll(estimates, each => each.Column!.Tolerance > 0);
        bool hasTolerance = counts is not [] || estimates.Any(each => each.Column!.IsLean && each.Sd > 0);
        int[][] alike = Alike(counts);
        foreach (Estimate estimate in estimates)
        {
            estimate.IsHeld = estimate.Column!.IsHeld(hasTolerance)
                || (alike is not [] && estimate.Judged.Length == counts[0].Judged.Length && Repeats(estimate, alike));
        }
    }

    /// <summary>
    /// The places of the draws, grouped by their kept counts; -1 is the network's. None if few draws are alike.
    /// </summary>
    private static int[][] Alike(Estimate[] counts)
    {
        const int FewestRepeats = 32;
        int draws = counts.Select(each => each.Judged.Length).DefaultIfEmpty().Min();
        int[][] groups = [.. Enumerable.Range(-1, draws + 1).GroupBy(
            place => string.Join(' ', counts.Select(each => At(each, place))), (_, places) => places.ToArray())];
        return draws - groups.Length >= Math.Max(FewestRepeats, draws / 2) ? groups : [];
    }

    /// <summary>Whether it varies with the kept counts, and with nothing else.</summary>
    private static bool Repeats(Estimate estimate, int[][] alike) =>
        estimate is { Sd: > 0, HasLongTail: false } && alike.All(group => group.All(place =>
            Rounding.AreTied(At(estimate, place), At(estimate, group[0]), estimate.Column!.Resolution)));

    private static double At(Estimate estimate, int place) => place < 0 ? estimate.Observed : estimate.Judged[place];
}
