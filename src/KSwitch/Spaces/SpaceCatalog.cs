using KSwitch.Spaces.Counts;
using KSwitch.Spaces.Edges;
using KSwitch.Spaces.Labels;
using KSwitch.Spaces.Margins;
using KSwitch.Spaces.Weights;
using KSwitch.Walks;

namespace KSwitch.Spaces;

/// <summary>Every space. A model's is the first that takes it.</summary>
internal static class SpaceCatalog
{
    private static readonly Func<NullModel, Space?>[] Entries =
    [
        LabelSpace.For,
        CountSpace.For,
        FreeSpace.For,
        CargoSpace.For,
        EdgeSpace.For,
    ];

    /// <exception cref="KSwitchException">The constraints do not go with the space.</exception>
    public static Space Of(NullModel model) => Entries.Select(take => take(model)).First(space => space is not null)!;
}
