using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Studies;

/// <summary>One null model of a study's ladder.</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Model">Makes it for a network.</param>
/// <param name="Cells">What it takes the cells for.</param>
internal sealed record Rung(string Name, Func<Graph, NullModel> Model, Cells Cells = Cells.AsRead)
{
    public const string Default = "default", Shuffled = "shuffle:";

    /// <param name="text">A preset, constraints, or both, with commas between; or a shuffle.</param>
    /// <param name="common">What every null of the study has.</param>
    /// <param name="find">Finds a constraint by its name.</param>
    public static Rung Parse(string text, ModelChoice common, Func<string, Constraint> find)
    {
        if (text.StartsWith(Shuffled, StringComparison.Ordinal))
        {
            _ = Decks.Parse(text[Shuffled.Length..]);
            return new(text, (common with { Shuffle = text[Shuffled.Length..] }).Of);
        }

        string[] names = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        Preset? preset = names.Select(Preset.Find).OfType<Preset>().ToArray() switch
        {
            [] when names is [] => throw new KSwitchException($"{Setting.Null} needs a name, such as 1k or connected."),
            [] => null,
            [var only] when common is { Free: Free.None, Shuffle: null } => only,
            [var only] => throw new KSwitchException(
                $"{only.Name} says itself which degrees are kept. Leave out {Setting.Free} and {Setting.Shuffle}."),
            _ => throw new KSwitchException(
                $"{Quote.Of(text)} names several null models in one. Give each its own {Setting.Null}."),
        };
        var kept = names.Where(name => name != Default && Preset.Find(name) is null).Select(name => Kept(name, find));
        ModelChoice choice = common with { Keep = [.. common.Keep, .. kept] };
        NullModel Model(Graph graph)
        {
            graph = preset?.Cells == Cells.Presences ? graph.WithoutWeights() : graph;
            return (preset?.Amend(choice, graph) ?? choice).Of(graph);
        }

        return new(text, Model, preset?.Cells ?? Cells.AsRead);
    }

    public ReadOptions Reading(ReadOptions asked) => Cells == Cells.Counts
        ? asked with { Counts = asked.Counts ?? asked.Weights ?? "weight", Weights = null }
        : asked;

    private static Constraint Kept(string name, Func<string, Constraint> find)
    {
        try
        {
            return find(name);
        }
        catch (KSwitchException error)
        {
            string presets = string.Join(", ", Preset.All.Select(each => each.Name));
            throw new KSwitchException($"{error.Advice} {Setting.Null} also takes {presets}.", error);
        }
    }
}
