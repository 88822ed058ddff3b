using KSwitch.Spaces;
using KSwitch.Walks;

namespace KSwitch.Tests;

internal static class Kernels
{
    public static Kernel Default(NullModel model) => MoveCatalog.Default(SpaceCatalog.Of(model));

    public static Kernel OfPaper(NullModel model, int k) => MoveCatalog.OfPaper(SpaceCatalog.Of(model), k);

    public static Kernel Only(NullModel model, Move move) =>
        new(SpaceCatalog.Of(model), new() { Offers = { new(move, Share: 1) } });

    public static T Move<T>(this Kernel kernel) => kernel.Moves.OfType<T>().Single();
}
