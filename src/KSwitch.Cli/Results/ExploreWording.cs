using KSwitch.Cli.Terminals;
using KSwitch.Inference;
using KSwitch.Messages;

namespace KSwitch.Cli.Results;

/// <summary>An exact space in words and tables, for the terminal and the report alike.</summary>
internal static class ExploreWording
{
    private const int MostSizes = 6, MostDescribed = 5;

    public static Message[] Conclusion(this Exploration space) =>
        [.. Verdict(space), .. space.Model.Starter.Provenance.Assumptions];

    /// <summary>Each finding with the size of its effect, the most surprising first.</summary>
    public static Message[] Findings(this Exploration space) => [.. space.Observables.Values
        .Where(each => Wording.IsFound(each.Finding)).OrderBy(each => each.PFamily).Take(MostDescribed)
        .Select(Message (each) => FindingList.Describe(each))];

    public static ResultTable LevelTable(this Exploration space) => ResultTable.Of(
        space.Levels,
        ("switch", level => $"k={level.K}"),
        ("components", level => Digits.Count(level.Components.Count)),
        ("graphs within reach", level => Digits.Count(Reached(space, level))),
        ("sizes", Sizes));

    private static string[] Verdict(Exploration space) => space.GraphCount == 1
        ? ["This network is the only graph that meets the constraints, so they explain all of it."]
        : [$"The space holds {Quote.Count(space.GraphCount, "graph")}. {Reach(space)}", Surprises(space)];

    /// <summary>Such as "9 (x2), 1 (x3)".</summary>
    private static string Sizes(MarkovLevel level)
    {
        string[] sizes = [.. level.Components.CountBy(size => size)
            .Select(same => same.Value > 1 ? $"{same.Key} (x{same.Value})" : $"{same.Key}")];
        return string.Join(", ", sizes.Length > MostSizes ? [.. sizes[..(MostSizes - 1)], "..."] : sizes);
    }

    private static int Reached(Exploration space, MarkovLevel level) =>
        level.Members.First(graphs => graphs.Contains(space.StarterIndex)).Length;

    private static string Reach(Exploration space) => space.Threshold == 2
        ? "Ordinary swaps (k=2) reach them all."
        : $"Ordinary swaps (k=2) would mislead: from this network they reach only "
            + $"{Digits.Count(Reached(space, space.Levels[0]))}. From k={space.Threshold} on, switches reach them all.";

    private static string Surprises(Exploration space)
    {
        string[] surprising = [.. space.Observables.Values
            .Where(each => each.Finding is Finding.High or Finding.Low)
            .Select(each => $"{each.Name} is {Wording.Lower(each.Side)}")];
        return "The null values are exact. " + (surprising.Length == 0
            ? "No observable is surprising at the 5% level."
            : $"Surprising at the 5% level, over the whole family: {string.Join(", ", surprising)}.");
    }
}
