using KSwitch.Spaces;
using KSwitch.Spaces.Edges;
using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Tests;

internal static class Walkers
{
    /// <summary>A seeded walker at the starter of a model whose edges are switched.</summary>
    public static EdgeWalker At(NullModel model, int seed = 1, bool? useMatrix = null) =>
        Started(new EdgeWalker((SwitchedSpace)SpaceCatalog.Of(model), useMatrix), seed);

    /// <summary>The same in any space.</summary>
    public static Walker In(Space space) => Started(space.NewWalker(default), seed: 1);

    public static bool SeekFarStart(
        this Walker walker, NullModel model, long budget, StartSide side = StartSide.Dispersed)
    {
        Kernel kernel = Kernels.Default(model);
        FarSearch search = kernel.Space.SeekFarStart(walker, new(kernel, side, budget));
        bool? found;
        while ((found = search.Advance()) is null)
            continue;
        return found.Value;
    }

    private static T Started<T>(T walker, int seed)
        where T : Walker
    {
        walker.Rng = Rng.For(seed, 0, 0);
        walker.Load(walker.Starter.Snapshot);
        return walker;
    }
}
