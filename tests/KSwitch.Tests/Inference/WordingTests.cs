using KSwitch.Inference;
using KSwitch.Traces;

namespace KSwitch.Tests;

public class WordingTests
{
    /// <summary>A letter for each k from 2: high, low, borderline or none. A finding's effect grows with k.</summary>
    [Theory]
    [InlineData("..hhh.h.",
        "^There is a rich club for k = 4 to 6 and 8:.* largest at k = 8: .* 80% above.* from 2 to 9")]
    [InlineData("........", "^There is no sign of a rich club at the 5% level: for each k from 2 to 9")]
    [InlineData("...b....", "^No rich club was found, for k from 2 to 9.$")]
    [InlineData("ll......", "^No rich club was found.* For k = 2 to 3, .* linked less .* at k = 3: .* 30% below")]
    [InlineData("l.hh....", "^There is a rich club for k = 4 to 5:.* For k = 2, .* linked less")]
    [InlineData("h.h.h.h.h.h.h.", "for k = 2, 4, 6, others and 14:")]
    public void A_rich_club_is_told_by_its_degrees(string findings, string said)
    {
        (int, Estimate)[] points = [.. findings.Select((letter, at) => (at + 2, new Estimate
        {
            Name = $"rich-club:{at + 2}",
            Observed = 0.5 * (1 + (0.1 * (at + 2) * letter switch { 'h' => 1, 'l' => -1, _ => 0 })),
            Mean = 0.5,
            Sd = 0.01,
            PFamily = 0.001,
            IsBorderline = letter == 'b',
            Finding = letter switch
            {
                'h' => Finding.High,
                'l' => Finding.Low,
                'b' => Finding.Undecided,
                _ => Finding.None,
            },
        }))];
        Assert.Matches(said, string.Join(' ', CurveWording.Of("rich-club", points, Criterion.Usual)));
    }

    [Theory]
    [InlineData(45, 19.5, 3, "45.00, which is 2.3 times the null's 19.50 ± 3.00")]
    [InlineData(88, 100, 3, "88.00, which is 12% below the null's 100.00 ± 3.00")]
    [InlineData(0.3, 0.01, 0.1, "0.300, which is 2.9 standard deviations above the null's 0.010 ± 0.100")]
    [InlineData(-0.5, -0.3, 0.1, "-0.500, which is 2.0 standard deviations below the null's -0.300 ± 0.100")]
    public void An_effect_is_a_ratio_only_where_that_means_something(
        double observed, double mean, double sd, string said) =>
        Assert.Equal(said, Effect.Of(new Estimate { Name = "x", Observed = observed, Mean = mean, Sd = sd }));
}
