using KSwitch.Messages;

namespace KSwitch.Statistics.Weighted;

/// <summary>Warns of one weight whose place can matter more than those of all the others together.</summary>
/// <remarks>
/// It has about as many places as there are edges, and a run of some hundred samples misses most. Nothing in the
/// samples shows that, so it is told from the weights.
/// </remarks>
internal static class OutlyingWeights
{
    private const double LeastRatio = 1000;

    public static IEnumerable<Message> Caution(Graph starter, IEnumerable<Observable> observables)
    {
        double[] sizes = starter.Weighting is { AreCounts: false }
            ? [.. starter.WeightArray!.Select(Math.Abs).Where(size => size > 0).Order()]
            : [];
        if (sizes is [])
            return [];
        double usual = sizes[sizes.Length / 2], most = Math.Max(LeastRatio, sizes.Length);
        bool isHeavy = sizes[^1] / usual > most, isLight = usual / sizes[0] > most;
        Observable[] swayed = [.. observables.Where(each => (isHeavy && (each.ReadsWeights || each.IsUsersOwn))
            || (isLight && (each.InvertsWeights || each.IsUsersOwn)))];
        return swayed is [] ? [] :
        [
            $"One weight is {Digits.Value(isHeavy ? sizes[^1] : sizes[0], 2)} and the median {Digits.Value(usual, 2)}, "
            + "so much depends on where that one falls. The null's mean and sd may rest on draws too rare to see in "
            + $"{Quote.List(swayed.Select(each => each.Name))}. The p-value holds.",
        ];
    }
}
