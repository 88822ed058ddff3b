using KSwitch.Switching;

namespace KSwitch.Spaces.Edges;

/// <summary>The steps after which a run that strays from its target is dropped.</summary>
internal static class RunLimit
{
    /// <summary>A limit is x times the usual length or more with chance Patience / x, within these bounds.</summary>
    private const double Patience = 4, MostPatience = 64, FewestSteps = 1 << 14;

    /// <summary>It is drawn beforehand and ignores the graph, so a path and its reverse are dropped alike.</summary>
    public static long Draw(double usual, ref Rng rng) =>
        (long)(Math.Max(usual, FewestSteps) * Math.Min(Patience / (1 - rng.NextDouble()), MostPatience));
}
