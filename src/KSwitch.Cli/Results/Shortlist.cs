using KSwitch.Messages;

namespace KSwitch.Cli.Results;

/// <summary>
/// Which observables are shown. A big family is cut to its findings and those furthest from the null.
/// </summary>
internal static class Shortlist
{
    /// <summary>Fewer rows of zeros than this are not worth folding away.</summary>
    private const int FewestFolded = 3;

    public static bool NeverVaries(Estimate estimate) => estimate.IsConstant && estimate.P == 1;

    /// <summary>
    /// Without the members of a family that neither the network nor a sample has, unless that is all.
    /// </summary>
    public static Estimate[] Occurring(Estimate[] all) =>
        Array.FindAll(all, each => each is not { Observed: 0, Mean: 0, IsConstant: true } || !each.Name.Contains(':'))
            is [_, ..] occurring && all.Length - occurring.Length >= FewestFolded
            ? occurring
            : all;

    /// <summary>A sentence on those that were so left out; null if there are none.</summary>
    public static string? Absent(int count) =>
        count > 0 ? $"{Digits.Count(count)} more are 0 in the network and in every random graph that was seen." : null;

    /// <summary>The highest scorers, in their own order. NaN sorts below every number.</summary>
    public static Estimate[] Top(Estimate[] estimates, int most, Func<Estimate, double> score) =>
        [.. estimates.Intersect(estimates.OrderByDescending(score).Take(most))];

    public static string LeftOut(int all, int shown, string which, string what = "observables") =>
        all > shown ? $"Of {Digits.Count(all)} {what}, these are the {shown} {which}." : "";

    /// <summary>From 0 to 1 by its z, and 1 more for a finding.</summary>
    public static double Surprise(Estimate estimate) => (Wording.IsFound(estimate.Finding) ? 1 : 0)
        + (estimate.IsConstant ? (NeverVaries(estimate) ? 0 : 1) : 1 - (1 / (1 + Math.Abs(estimate.Z))));
}
