using KSwitch.Messages;

namespace KSwitch.Cli.Scripts;

/// <summary>The names that a user's script defines, beside the built-in ones.</summary>
/// <param name="Statistics">The script's statistics.</param>
/// <param name="Constraints">The script's constraints.</param>
/// <param name="Identity">A hash of its source, so that a checkpoint is not resumed with a changed script.</param>
internal sealed record Definitions(
    IReadOnlyList<Statistic> Statistics, IReadOnlyList<Constraint> Constraints, string? Identity)
{
    public static Definitions None { get; } = new([], [], null);

    /// <summary>The script's statistics of pairs and of nodes.</summary>
    public IReadOnlyList<LocalStatistic> Locals { get; init; } = [];

    public LocalStatistic Local(string name, bool ofPairs) =>
        Locals.FirstOrDefault(each => each.Name == name && each.IsOfPairs == ofPairs)
        ?? WithOwnNames(() => ofPairs ? LocalStatistic.OfPairs(name) : LocalStatistic.OfNodes(name));

    public Statistic Observable(string name)
    {
        if (OwnStatistic(name) is { } own)
            return own;
        return OwnConstraint(name) is null
            ? WithOwnNames(() => Statistic.Parse(name))
            : throw new KSwitchException($"{Quote.Of(name)} is a constraint, not a number. Give it to {Setting.Keep}.");
    }

    public Constraint Kept(string name) =>
        OwnConstraint(name) ?? WithOwnNames(() => Constraint.Parse(name, OwnStatistic));

    private Statistic? OwnStatistic(string name) => Statistics.FirstOrDefault(each => each.Name == name);

    private Constraint? OwnConstraint(string name) => Constraints.FirstOrDefault(each => each.Name == name);

    private T WithOwnNames<T>(Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (KSwitchException error) when (Identity is not null)
        {
            string[] names =
            [
                .. Statistics.Select(each => each.Name), .. Constraints.Select(each => each.Name),
                .. Locals.Select(each => each.Name),
            ];
            throw new KSwitchException($"{error.Advice} The script defines {Quote.List(names)}.", error);
        }
    }
}
