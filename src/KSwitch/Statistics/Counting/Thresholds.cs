using KSwitch.Messages;

namespace KSwitch.Statistics.Counting;

/// <summary>The degrees at which a curve is asked for: one, or a range such as 5..40.</summary>
internal static class Thresholds
{
    private const int Most = 10_000;

    public static int[] Parse(string curve, string text) =>
        text.Split("..").Select(Digits.Natural).ToArray() switch
        {
            [{ } only] => [only],
            [{ } first, { } last] when last - first >= Most => throw new KSwitchException(
                $"{curve}:{text} is past the limit of {Digits.Count(Most)} degrees. Give a shorter range."),
            [{ } first, { } last] when first <= last => [.. Enumerable.Range(first, last - first + 1)],
            _ => throw new KSwitchException(
                $"{curve}:{text} needs a whole number or a rising range after the colon, as in {curve}:10 or "
                + $"{curve}:5..40."),
        };
}
