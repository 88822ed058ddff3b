using KSwitch.Constraints;
using KSwitch.Messages;
using KSwitch.Spaces.Weights;
using KSwitch.Walks;

namespace KSwitch.Spaces.Margins;

/// <summary>Graphs with the degrees of one side of the network, or only with its number of edges.</summary>
internal sealed class FreeSpace(NullModel model) : DrawnSpace(model)
{
    public override Message? WhyNoSwitches =>
        $"{Setting.K} switches edges, which keeps the degrees that {Setting.Free} lets go. Leave {Setting.K} out.";

    public override IEnumerable<Shuffle> Shuffles => Dealing.For(Model);

    public static FreeSpace? For(NullModel model)
    {
        if (model.Starter.Free == Free.None)
            return null;
        bool restsOnDegrees =
            model.Support != Support.Free || model.ReadsSlots || model.KeepsJointDegrees || model.Has<KeepsStrata>();
        return !restsOnDegrees ? new(model) : throw new KSwitchException(
            $"{Setting.Free} cannot go with links, strengths, degrees-by or joint-degrees, which rest on the degrees. "
            + $"Leave one of them out.");
    }
}
