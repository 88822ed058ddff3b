using KSwitch.Files;
using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch.Checkpoints.Storage;

/// <summary>The file of a run's checkpoint.</summary>
internal static class StateFile
{
    public const string Name = "state.kswitch";

    private static readonly Envelope Envelope = new("kswitch\n", version: 2);

    public static void Write(string path, RunState state) => AtomicFile.Write(path, stream => Write(stream, state));

    public static void Write(Stream stream, RunState state) =>
        Envelope.Write(stream, file => Format2.Write(file, state));

    public static RunState Read(string path, bool withGraphs) =>
        Envelope.Open(path, stream => Read(stream, path, withGraphs));

    public static RunState Read(Stream stream, string path, bool withGraphs)
    {
        int format = Envelope.Enter(stream, path);
        using var reader = new FieldReader(stream, withGraphs);
        try
        {
            return format == 1 ? Format1.Read(reader) : Format2.Read(reader);
        }
        catch (InvalidDataException unknown)
        {
            // Skipping it would lose it at the next save.
            throw new KSwitchException(
                $"{path} has a section {Quote.Of(unknown.Message)} from a later kswitch. It was left as it is. "
                + "Update kswitch.",
                unknown);
        }
    }
}
