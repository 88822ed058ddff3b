namespace KSwitch.Walks.Rigidity;

/// <summary>
/// Asks whether a chain from a far start ever has the links and the weights that the first chain always had.
/// </summary>
/// <remarks>
/// No search finds its way round a kept strength or total, so here the far start takes the place of the switches in
/// <see cref="HeldEdgeAudit"/>, and the question is the same.
/// </remarks>
internal static class FarChainAudit
{
    /// <param name="walk">The chains' walk.</param>
    /// <param name="walker">At the far chain's graph.</param>
    /// <param name="first">What the first chain has held.</param>
    /// <param name="gap">The trials between samples.</param>
    /// <returns>How many edges stayed away, and their nodes, those of the heaviest first.</returns>
    public static (int Locked, int[] Nodes) Run(Walk walk, Walker walker, Persistence first, long gap)
    {
        var (links, loads) = (first.Held!, first.Loads ?? []);
        for (int round = 0; round <= HeldEdgeAudit.GapsToReturn && links.Length + loads.Length > 0; round++)
        {
            walk.Run(walker, round == 0 ? 0 : gap);
            (links, loads) =
                (Array.FindAll(links, link => !walker.Has(link)), HeldLoads.Filter(loads, walker, present: false));
        }

        var nodes = Enumerable.Reverse(loads).Select(mark => mark.Target)
            .Concat(links.SelectMany(link => new[] { link.Source, link.Target }));
        return (Math.Max(links.Length, loads.DistinctBy(mark => mark.Source).Count()), [.. nodes]);
    }
}
