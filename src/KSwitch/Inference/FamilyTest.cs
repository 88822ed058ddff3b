using KSwitch.Inference.Diagnostics;

namespace KSwitch.Inference;

/// <summary>A p-value over a family, with the Monte Carlo interval around it.</summary>
/// <param name="P">The estimate.</param>
/// <param name="Least">The least that it may well be.</param>
/// <param name="Most">The most.</param>
/// <param name="IsFloor">Whether no sample was as extreme, so that more samples would lower it.</param>
internal readonly record struct FamilyP(double P, double Least, double Most, bool IsFloor)
{
    public FamilyP AtLeast(FamilyP other) => new(
        Math.Max(P, other.P), Math.Max(Least, other.Least), Math.Max(Most, other.Most), IsFloor && other.IsFloor);

    /// <summary>The finding for a value that lies on this side.</summary>
    public Finding Decide(Finding side) =>
        Most <= FamilyTest.Level ? side : Least > FamilyTest.Level ? Finding.None : Finding.Undecided;
}

/// <summary>Westfall and Young's step-down adjustment, from the samples that the run has anyway.</summary>
/// <remarks>
/// The member with the highest score is set against each sample's highest score over all members, the next against the
/// highest over the rest, and so on. Members that move together cost no more than one, and a value far beyond every
/// sample is a finding however large the family.
/// </remarks>
internal static class FamilyTest
{
    /// <summary>The chance of any false finding that is allowed.</summary>
    public const double Level = 0.05;

    /// <summary>
    /// The interval spans so many errors each way, as it is looked at again each time that the samples double.
    /// </summary>
    private const double Errors = 3;

    /// <summary>
    /// A score near the level is off by about 1 / sqrt(n) of itself, and the interval allows twice that.
    /// </summary>
    private const double ScoreErrors = 2;

    /// <param name="members">Each one's value in the network, and in the same samples in the same order.</param>
    /// <param name="worth">How many independent samples these are worth.</param>
    public static FamilyP[] Adjust(IReadOnlyList<(double Observed, double[] Draws)> members, double worth)
    {
        double[] Scores(int member) => OutlierScores.Of(members[member].Draws, members[member].Observed);
        int[] rising = [.. Enumerable.Range(0, members.Count).OrderBy(member => Scores(member)[^1])];
        var steps = new FamilyP[members.Count];
        double[] highest = new double[members.Count > 0 ? members[0].Draws.Length : 0];
        double slack = 1 + (ScoreErrors / Math.Sqrt(worth));
        foreach (int member in rising)
        {
            double[] scores = Scores(member);
            int Reaching(double factor) => Enumerable.Range(0, highest.Length)
                .Count(i => scores[i] >= scores[^1] || highest[i] >= Math.Min(scores[^1] * factor, double.MaxValue));

            // The last step has one member left, which its own p-value judges.
            steps[member] = member == rising[0]
                ? new(0, 0, 0, IsFloor: true)
                : Of(Reaching(1), Reaching(slack), Reaching(1 / slack), highest.Length, worth, sides: 1);
            for (int i = 0; i < highest.Length; i++)
                highest[i] = Math.Max(highest[i], scores[i]);
        }

        // A member must pass the steps of those with higher scores too, and is never more surprising than alone.
        for (int place = members.Count - 2; place >= 0; place--)
            steps[rising[place]] = steps[rising[place]].AtLeast(steps[rising[place + 1]]);
        return [.. members.Zip(steps, (member, step) =>
        {
            var (lower, upper) = Estimation.Tails(member.Draws, member.Observed);
            int tail = Math.Min(lower, upper);
            return step.AtLeast(Of(tail, tail, tail, highest.Length, worth, sides: 2));
        })];
    }

    /// <summary>From the share of the samples that were as extreme.</summary>
    public static FamilyP Of(double share, double worth, int sides) => Of(share, share, share, 1, worth, sides);

    /// <summary>
    /// From how many samples were as extreme: by the scores as they are, at the least, and at the most.
    /// </summary>
    private static FamilyP Of(double extreme, double fewest, double most, int samples, double worth, int sides)
    {
        // Wilson's interval for a share.
        double Bound(double count, double errors)
        {
            double share = count / samples, pull = errors * errors / worth;
            double spread = errors * Math.Sqrt((share * (1 - share) / worth) + (pull / (4 * worth)));
            return Math.Min(1, sides * (share + (pull / 2) + spread) / (1 + pull));
        }

        double p = Math.Min(1, sides * (1 + (worth * extreme / samples)) / (1 + worth));
        return new(p, Bound(fewest, -Errors), Math.Max(p, Bound(most, Errors)), extreme == 0);
    }
}
