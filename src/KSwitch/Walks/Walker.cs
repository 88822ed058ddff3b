using KSwitch.Graphs;
using KSwitch.Switching;

namespace KSwitch.Walks;

/// <summary>The working copy of one chain's graph, in the form that the moves of its space need.</summary>
/// <remarks>
/// All that decides the future is the graph, the generator and the moves' tuning. The rest is rebuilt by
/// <see cref="Load"/>, so one walker serves many chains in turn, and a chain can resume.
/// </remarks>
internal abstract class Walker(NullModel model, CancellationToken cancellation)
{
    /// <summary>The chain's generator. A field, so that it can be passed by reference.</summary>
    public Rng Rng;

    private readonly Dictionary<Type, object> scratch = [];

    public NullModel Model { get; } = model;

    public Graph Starter { get; } = model.Starter;

    /// <summary>Moves poll this, and throw. The walker is then in no state to go on.</summary>
    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>Trials that changed the graph. Moves count them.</summary>
    public long Successes { get; set; }

    /// <summary>Steps taken on detours: work done besides the trials.</summary>
    public long DetourSteps { get; set; }

    /// <summary>The present graph. It holds until the next move.</summary>
    public abstract Snapshot Graph { get; }

    /// <summary>Moves to a graph that meets the constraints.</summary>
    public abstract void Load(Snapshot graph);

    /// <summary>
    /// The present graph to keep. It may take over the arrays of the chain's last, which can be large.
    /// </summary>
    public virtual Snapshot Save(Snapshot last)
    {
        Graph.Edges.CopyTo(last.Edges, 0);
        return last;
    }

    public abstract bool Has(Edge link);

    /// <summary>This walker's one <typeparamref name="T"/>, for the buffers of a move.</summary>
    public T Scratch<T>()
        where T : class, new() => Scratch(() => new T());

    /// <inheritdoc cref="Scratch{T}()"/>
    public T Scratch<T>(Func<T> create)
        where T : class =>
        (T)(scratch.TryGetValue(typeof(T), out object? held) ? held : scratch[typeof(T)] = create());
}
