using KSwitch.Messages;

namespace KSwitch.Inference;

/// <summary>Why a run cannot be trusted, and what to do next.</summary>
/// <param name="Why">Whole sentences, or nothing.</param>
/// <param name="Step">A sentence that can stand alone.</param>
internal sealed record Setback(Message Why, Message Step)
{
    /// <summary>Both, as a paragraph.</summary>
    public Message Told => Joined(Why, Step);

    /// <summary>With a more basic reason first.</summary>
    public Setback After(Message reason) => this with { Why = Joined(reason, Why) };

    /// <summary>With what to try if the step does not help.</summary>
    public Setback Before(Setback? later) => later is null ? this : this with { Step = Joined(Step, later.Told) };

    private static Message Joined(Message first, Message second) =>
        first.Parts is [] || second.Parts is [] ? first + second : $"{first} {second}";
}
