using KSwitch.Inference.Diagnostics;

namespace KSwitch.Inference;

/// <summary>A p-value over a family, with the Monte Carlo interval around it.</summary>
/// <param name="P">The estimate.</param>
/// <param name="Least">The least that it may well be.</param>
/// <param name="Most">The most.</param>
/// <param name="IsFloor">Whether no sample was as extreme, so that more samples would lower it.</param>
internal readonly record struct FamilyP(double P, double Least, double Most, bool IsFloor)
{
    /// <summary>Two Monte Carlo errors: what it may be off by, with a confidence of 95%.</summary>
    public double Margin => (Most - Least) / FamilyTest.Errors;

    public FamilyP AtLeast(FamilyP other) => new(
        Math.Max(P, other.P), Math.Max(Least, other.Least), Math.Max(Most, other.Most), IsFloor && other.IsFloor);

    /// <summary>The finding for a value that lies on this side.</summary>
    /// <remarks>A value beyond every sample needs no interval, once there are enough to put it well inside.</remarks>
    public Finding Decide(Finding side, double level) =>
        Most <= level || (IsFloor && P <= level / 5) ? side : Least > level ? Finding.None : Finding.Undecided;
}

/// <summary>The <see cref="StepDown"/> adjustment of traced observables, with its Monte Carlo error.</summary>
internal static class FamilyTest
{
    /// <summary>
    /// The interval spans this many errors each way, as it is looked at again each time that the samples double.
    /// </summary>
    public const double Errors = 3;

    /// <summary>Each member's adjusted p-value, and its false discovery rate, which is no higher.</summary>
    /// <param name="members">Each one's value in the network, and in the same samples in the same order.</param>
    /// <param name="worth">How many independent samples these are worth.</param>
    public static (FamilyP Family, FamilyP Rate)[] Adjust(
        IReadOnlyList<(double Observed, double[] Draws)> members, double worth)
    {
        int samples = members.Count > 0 ? members[0].Draws.Length : 0;
        var scale = new TailScores(samples, worth);
        TailScore[] own = [.. members.Select(member => scale.OfObserved(member.Draws, member.Observed))];
        int[] rising = [.. Enumerable.Range(0, members.Count).OrderBy(member => own[member].Score)];
        var (family, steps) = (new StepDown(samples), new FamilyP[members.Count]);
        var rates = new FalseRates([.. own.Select(each => each.Score).Order()]);
        foreach (var (place, member) in rising.Index())
        {
            double[] scores = scale.Of(members[member].Draws, members[member].Observed);
            var (score, least, most) = own[member];
            var (fewest, many) = (family.Reaching(scores, score, most), family.Reaching(scores, score, least));
            steps[place] = Of(family.Add(scores, score), fewest, many, samples, worth, sides: 1);
            rates.Add(scores);
        }

        // The last step has one member left, which its own p-value judges. None is more surprising than it is alone.
        steps.AsSpan(0, Math.Min(1, steps.Length)).Fill(new(0, 0, 0, IsFloor: true));
        StepDown.Close(steps.AsSpan(), (one, other) => one.AtLeast(other));
        (FamilyP Step, double Rate)[] both = [.. steps.Zip(rates.Of(samples))];
        Array.Sort(rising, both);
        return [.. members.Zip(both, (member, found) =>
        {
            var (lower, upper) = Estimation.Tails(member.Draws, member.Observed);
            int tail = Math.Min(lower, upper);
            FamilyP alone = Of(tail, tail, tail, samples, worth, sides: 2), adjusted = found.Step.AtLeast(alone);
            FamilyP rate = Of(found.Rate, worth, sides: 1).AtLeast(alone);
            return (adjusted, rate.P < adjusted.P ? rate : adjusted);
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
