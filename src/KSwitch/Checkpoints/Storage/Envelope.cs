using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace KSwitch.Checkpoints.Storage;

/// <summary>A kind of stored file: a signature, the format's version, a checksum of the body, and the body.</summary>
/// <param name="signature">Eight ASCII characters.</param>
/// <param name="version">The format that is written. All from 1 up to it are read.</param>
internal sealed class Envelope(string signature, int version)
{
    private const int HeadLength = 20;

    public static T Open<T>(string path, Func<Stream, T> read)
    {
        try
        {
            using var stream = new FileStream(
                path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, 1 << 16);
            return read(stream);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new KSwitchException(
                $"Cannot read the checkpoint {path}: {error.Message} Check the folder and its permissions.", error);
        }
    }

    public void Write(Stream stream, Action<FieldWriter> body)
    {
        stream.Position = HeadLength;
        using (var writer = new FieldWriter(stream))
            body(writer);
        Span<byte> head = stackalloc byte[HeadLength];
        Encoding.ASCII.GetBytes(signature, head);
        BinaryPrimitives.WriteInt32LittleEndian(head[8..], version);
        BinaryPrimitives.WriteUInt64LittleEndian(head[12..], Checksum(stream));
        stream.Position = 0;
        stream.Write(head);
    }

    /// <summary>Checks the file, goes to its body, and returns its format.</summary>
    public int Enter(Stream stream, string path)
    {
        Span<byte> head = stackalloc byte[HeadLength];
        int length = stream.ReadAtLeast(head, HeadLength, throwOnEndOfStream: false);
        if (length < HeadLength || !Ascii.Equals(head[..8], signature))
            throw Damaged(path, "it does not begin as a checkpoint does");
        int format = BinaryPrimitives.ReadInt32LittleEndian(head[8..]);
        if (format < 1 || format > version)
        {
            throw new KSwitchException(
                $"{path} is in format {format}, and this kswitch reads formats 1 to {version}. "
                + "Update kswitch; or the file is damaged.");
        }

        if (BinaryPrimitives.ReadUInt64LittleEndian(head[12..]) != Checksum(stream))
            throw Damaged(path, "its checksum does not match");
        stream.Position = HeadLength;
        return format;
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
