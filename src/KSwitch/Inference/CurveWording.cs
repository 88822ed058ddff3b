using KSwitch.Statistics;
using KSwitch.Traces;

namespace KSwitch.Inference;

/// <summary>Says whether there is a rich club, and over which degrees.</summary>
internal static class CurveWording
{
    /// <param name="curve">Its name.</param>
    /// <param name="points">Those that were tested, by rising degree.</param>
    /// <param name="criterion">What they were judged by.</param>
    public static IEnumerable<string> Of(string curve, (int K, Estimate Club)[] points, Criterion criterion)
    {
        string noun = Curve.Noun(curve);
        string? Where(Func<Estimate, bool> holds) => Curve.Stretches(points, holds);
        string Largest(Finding side)
        {
            var (k, club) = points.Where(point => point.Club.Finding == side)
                .MaxBy(point => Math.Abs(Math.Log(point.Club.Ratio)));
            return $"The effect is largest at k = {k}: {Effect.Of(club)} ({FindingList.Decisive(club)}).";
        }

        string? high = Where(club => club.Finding == Finding.High), low = Where(club => club.Finding == Finding.Low);
        string? close = Where(club => club.IsBorderline);
        string all = $"from {points[0].K} to {points[^1].K}";
        yield return (high, low ?? close) switch
        {
            (not null, _) => $"There is a {noun} for k = {high}: the nodes of degree above k are linked more than in "
                + $"the null. {Largest(Finding.High)} The test covered k {all}.",
            (_, not null) => $"No {noun} was found, for k {all}.",
            _ => $"There is no sign of a {noun} {FindingList.Level(criterion)}: for each k {all}, the nodes of degree "
                + "above k are linked about as in the null.",
        };
        if (low is not null)
        {
            yield return $"For k = {low}, the nodes of degree above k are linked less than in the null. "
                + Largest(Finding.Low);
        }
    }
}
