using System.Buffers.Binary;
using System.IO.Hashing;
using KSwitch.Files;
using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch.Checkpoints.Storage;

/// <summary>A checkpoint's file: a signature, the format's version, a checksum of the body, and the body.</summary>
internal static class StateFile
{
    public const string Name = "state.kswitch";

    private const int Version = 2, HeadLength = 20;

    private static ReadOnlySpan<byte> Signature => "kswitch\n"u8;

    public static void Write(string path, RunState state) => AtomicFile.Write(path, stream => Write(stream, state));

    public static void Write(Stream stream, RunState state)
    {
        stream.Position = HeadLength;
        using (var writer = new FieldWriter(stream))
            Format2.Write(writer, state);
        Span<byte> head = stackalloc byte[HeadLength];
        Signature.CopyTo(head);
        BinaryPrimitives.WriteInt32LittleEndian(head[8..], Version);
        BinaryPrimitives.WriteUInt64LittleEndian(head[12..], Checksum(stream));
        stream.Position = 0;
        stream.Write(head);
    }

    public static RunState Read(string path, bool withGraphs)
    {
        try
        {
            using var stream = new FileStream(
                path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, 1 << 16);
            return Read(stream, path, withGraphs);
        }
        catch (InvalidDataException unknown)
        {
            // Skipping it would lose it at the next save.
            throw new KSwitchException(
                $"{path} has a section {Quote.Of(unknown.Message)} from a later kswitch. It was left as it is. "
                + "Update kswitch.",
                unknown);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new KSwitchException(
                $"Cannot read the checkpoint {path}: {error.Message} Check the folder and its permissions.", error);
        }
    }

    public static RunState Read(Stream stream, string path, bool withGraphs)
    {
        Span<byte> head = stackalloc byte[HeadLength];
        int length = stream.ReadAtLeast(head, HeadLength, throwOnEndOfStream: false);
        if (length < HeadLength || !head.StartsWith(Signature))
            throw Damaged(path, "it does not begin as a checkpoint does");
        int version = BinaryPrimitives.ReadInt32LittleEndian(head[8..]);
        if (version is < 1 or > Version)
        {
            throw new KSwitchException(
                $"{path} is in format {version}, and this kswitch reads formats 1 to {Version}. "
                + "Update kswitch; or the file is damaged.");
        }

        if (BinaryPrimitives.ReadUInt64LittleEndian(head[12..]) != Checksum(stream))
            throw Damaged(path, "its checksum does not match");
        stream.Position = HeadLength;
        using var reader = new FieldReader(stream, withGraphs);
        return version == 1 ? Format1.Read(reader) : Format2.Read(reader);
    }

    private static KSwitchException Damaged(string path, string sign) => new(
        $"The checkpoint {path} is damaged: {sign}. It was left as it is. "
        + "Restore it from a copy, or start again in another folder.");

    private static ulong Checksum(Stream stream)
    {
        var hash = new XxHash3();
        stream.Position = HeadLength;
        hash.Append(stream);
        return hash.GetCurrentHashAsUInt64();
    }
}
