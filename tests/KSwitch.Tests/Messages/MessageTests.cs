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

    private delegate Mention Getter();

    [Fact]
    public void Each_front_end_has_its_own_names()
    {
        Assert.Equal("Give --keep links or --checkpoint DIR, raise --k, or try 'kswitch test'.", Flags.Of(Advice));
        Assert.Equal(
            "Give Constraint.Links or RunOptions.Checkpoint, raise RunOptions.K, or try NullModel.Test.",
            new KSwitchException(Advice).Message);
    }

    [Fact]
    public void Every_option_is_a_flag_of_the_tool_and_a_member_of_the_api()
    {
        string help =
            string.Concat("study pairs sample merge".Split(' ').Select(verb => ToolRun.Of(verb, "-h").Output));
        Part[] options =
            [.. typeof(Setting).GetProperties().Select(each => each.GetMethod!.CreateDelegate<Getter>()().Part)];
        Assert.All(
            options.Where(part => part is not { Text: "kind", Value: null }),
            part => Assert.Matches($@"\s{Flags.Of(new Message([part]))}\s", help));
        var members = options.Select(part => ApiNames.Vocabulary.Setting(part.Text, null).Split('.'))
            .Where(name => name.Length == 2).ToList();
        Assert.InRange(members.Count, 30, int.MaxValue);
        Assert.All(members, name =>
            Assert.NotEmpty(typeof(Graph).Assembly.GetType($"KSwitch.{name[0]}")!.GetMember(name[1])));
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
