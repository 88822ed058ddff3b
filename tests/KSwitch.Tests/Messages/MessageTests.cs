using KSwitch.Checkpoints.Storage;
using KSwitch.Cli.Terminals;
using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch.Tests.Messages;

public class MessageTests
{
    private static readonly Message Advice =
        $"Give {Setting.Keep.To("links")} or {Setting.Checkpoint.Taking("DIR")}, raise {Setting.K}, "
        + $"or try {Subcommand.Test}.";

    [Fact]
    public void Each_front_end_has_its_own_names()
    {
        Assert.Equal("Give --keep links or --checkpoint DIR, raise --k, or try 'kswitch test'.", Flags.Of(Advice));
        Assert.Equal(
            "Give Constraint.Links or RunOptions.Checkpoint, raise RunOptions.K, or try NullModel.Test.",
            new KSwitchException(Advice).Message);
    }

    [Fact]
    public void A_stored_note_keeps_its_mentions()
    {
        RunState state = AState();
        state.Note(Advice);
        using var file = new MemoryStream();
        StateFile.Write(file, state);
        Assert.Equal([Advice], StateFile.Read(new MemoryStream(file.ToArray()), "", withGraphs: false).Notes);
    }

    [Fact]
    public void A_note_takes_the_place_of_the_text_that_an_earlier_release_stored()
    {
        RunState state = AState();
        Message[] notes = [Flags.Of(Advice), "Give up.", Advice, Flags.Of(Advice), Advice, "Give up."];
        Array.ForEach(notes, state.Note);
        Assert.Equal([Advice, "Give up."], state.Notes);
    }

    private static RunState AState()
    {
        RunState? state = null;
        NullModel.Of(Starter.Undirected([1, 1, 2, 2, 2])).Test(
            null, new() { Seed = 1, BurnIn = 10, Gap = 10, Samples = 8, Ended = ended => state = ended });
        return state!;
    }
}
