using KSwitch.Constraints;

namespace KSwitch.Spaces.Edges;

/// <summary>What is proven about the graphs that k-switches reach. The sources are in docs/method.md.</summary>
internal static class Reach
{
    /// <summary>The k that connects all graphs with the starter's degrees, in its graph space.</summary>
    public static int OfDegrees(Graph starter)
    {
        bool needsTriples = starter.Kind switch
        {
            GraphKind.Directed => !starter.Allows.HasFlag(Allow.Loops), // No swap reverses a 3-cycle.
            GraphKind.Undirected => starter.Allows == Allow.Loops, // No swap turns a triangle into three loops.
            _ => false,
        };
        return needsTriples && starter.EdgeCount >= 3 ? 3 : 2;
    }

    /// <summary>The smallest k that is known to connect the model. Switching all edges at once always does.</summary>
    public static int Of(NullModel model) => model.Rules switch
    {
        [] => OfDegrees(model.Starter),
        [_] when model.Has<ConnectedBySwaps>() => 2,
        _ => model.Starter.EdgeCount,
    };
}
