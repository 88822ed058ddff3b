using System.Diagnostics.CodeAnalysis;
using KSwitch.Messages;

namespace KSwitch;

public sealed partial class NullModel
{
    /// <summary>Lists every graph of a small model, without switching.</summary>
    /// <param name="statistics">
    /// What to give exact null values for; left out, the defaults for the kind of graph.
    /// </param>
    /// <exception cref="KSwitchException">The space is too large. The message states the limit.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "Compiled callers need this signature as it is.")]
    public Exploration Explore(IEnumerable<Statistic>? statistics = null) => Explore(statistics, default);

    /// <summary>As <see cref="Explore(IEnumerable{Statistic})"/>, until it is cancelled.</summary>
    /// <exception cref="OperationCanceledException">It was. A part of a space gives no answer.</exception>
    public Exploration Explore(IEnumerable<Statistic>? statistics, CancellationToken cancellation) =>
        Starter.Decks is null
            ? new(this, Statistic.Bind(statistics ?? Statistic.DefaultsFor(Starter), Starter), cancellation)
            : throw new KSwitchException(
                $"Only rewired graphs can be listed. Leave out {Setting.Shuffle}, or use {Subcommand.Test}.");
}
