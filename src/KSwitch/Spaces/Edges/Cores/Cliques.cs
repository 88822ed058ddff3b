namespace KSwitch.Spaces.Edges.Cores;

/// <summary>What a clique holds.</summary>
internal static class Cliques
{
    /// <summary>Its edges, which are also the triangles that a further node would close.</summary>
    public static int Edges(int size) => size * (size - 1) / 2;

    public static long Triangles(int size) => (long)Edges(size) * (size - 2) / 3;

    /// <summary>Lists the edges among these nodes.</summary>
    public static void Link(ReadOnlySpan<int> nodes, List<Edge> edges)
    {
        for (int i = 0; i < nodes.Length; i++)
        {
            foreach (int earlier in nodes[..i])
                edges.Add(new(nodes[i], earlier));
        }
    }
}
