namespace KSwitch.Constraints;

/// <summary>What a constraint tells about itself. Spaces and moves are chosen from this, and nothing else.</summary>
/// <remarks>
/// A trait that is left out is safe: the walk stays exact, and at worst is slower or is checked more closely.
/// </remarks>
internal sealed record Traits
{
    /// <summary>
    /// Whether its tracker measures how far a graph is from meeting it. Only then can a detour leave it; otherwise its
    /// reach is judged by a sweep.
    /// </summary>
    public bool HasDistance { get; init; }

    /// <summary>Whether plain swaps keep it so seldom that detours must do the work.</summary>
    public bool NeedsDetours { get; init; }

    /// <summary>Whether it still holds when nodes of equal degrees swap their labels.</summary>
    public bool IgnoresLabels { get; init; }

    /// <summary>Whether it can wall edges in, so that they never move unless a chain starts with them moved.</summary>
    public bool CanLockEdges { get; init; }

    /// <summary>Whether a part of the graph, such as a clique, can keep its shape for longer than any run.</summary>
    public bool CanLockShape { get; init; }

    /// <summary>Whether judging a switch takes a recount of the whole graph.</summary>
    public bool Recounts { get; init; }

    /// <summary>Whether it is the user's code, which can change while its name stays.</summary>
    public bool IsUsersOwn { get; init; }

    /// <summary>Whether it depends on which edge has which weight or layer, and so on the slots of the edges.</summary>
    /// <remarks>This trait alone must not be left out: a walk may otherwise move edges between slots unasked.</remarks>
    public bool ReadsSlots { get; init; }

    /// <summary>
    /// The built-in observables that it keeps besides. A name that ends in a colon stands for a family.
    /// </summary>
    public IReadOnlyList<string> Implies { get; init; } = [];

    /// <summary>What only some moves or spaces ask about. Null stands for a fact that does not hold here.</summary>
    public IReadOnlyList<Fact?> Facts { get; init; } = [];

    public TFact? Find<TFact>()
        where TFact : Fact => Facts.OfType<TFact>().FirstOrDefault();
}
