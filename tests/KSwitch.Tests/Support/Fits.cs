using KSwitch.Spaces.Edges;

namespace KSwitch.Tests;

internal static class Fits
{
    /// <summary>The p-value that a run from an exact draw of the space ends on one.</summary>
    public static double After(NullModel model, BruteForce space, Action<EdgeWalker> run, int fewest = 3000)
    {
        var random = new Random(1);
        EdgeWalker walker = Walkers.At(model);
        return space.Fit(Enumerable.Range(0, fewest * Math.Max(50, space.Graphs.Count) / 50).Select(_ =>
        {
            walker.Load(space.Draw(random));
            run(walker);
            return space.NameOf(walker.Edges);
        }));
    }
}
