using KSwitch.Messages;

namespace KSwitch.Runs;

/// <summary>What a call of <c>sample</c> did, and how far its graphs can be trusted.</summary>
/// <param name="Seed">The seed, given or drawn.</param>
/// <param name="Status">The verdict on the chains. With every length given, nothing checks them.</param>
/// <param name="Coverage">What is known about the walk's reach.</param>
/// <param name="Written">The graphs that this shard has handed over, in this call or one that it resumed.</param>
/// <param name="Stopped">Whether the time limit or an interruption ended the run.</param>
/// <param name="FellShort">Whether it was stopped, or kswitch chose the lengths and could not settle.</param>
/// <param name="BurnIn">A chain's trials before its first graph.</param>
/// <param name="Gap">Its trials between graphs.</param>
/// <param name="Method">The walk.</param>
/// <param name="Conclusion">The verdict in plain words.</param>
internal sealed record SampleSummary(
    long Seed,
    Status Status,
    Coverage Coverage,
    int Written,
    bool Stopped,
    bool FellShort,
    long BurnIn,
    long Gap,
    string Method,
    IReadOnlyList<Message> Conclusion);
