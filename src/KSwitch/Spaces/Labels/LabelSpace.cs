using KSwitch.Messages;

namespace KSwitch.Spaces.Labels;

/// <summary>The network itself, with its nodes dealt anew within their decks.</summary>
/// <remarks>
/// A node keeps its number and all that it carries, and takes the links of another. So any statistic sees a dealing of
/// what the nodes carry, though it knows nothing of this space.
/// </remarks>
internal sealed class LabelSpace(NullModel model) : DrawnSpace(model)
{
    public override Message? WhyNoSwitches =>
        $"{Setting.K} switches edges, and {Setting.Shuffle} keeps them. Leave {Setting.K} out.";

    public override IEnumerable<Statistic> Witnesses => [];

    public static LabelSpace? For(NullModel model) => model.Starter.Decks is null ? null : new(model);
}
