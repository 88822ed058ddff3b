using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace KSwitch.Formats.Input;

/// <summary>
/// Unpacks, and fails at the end unless all of the content arrived. By themselves .NET's streams end quietly where a
/// download was cut short, and half an edge list looks just like a whole one.
/// </summary>
internal static class CheckedUnpacking
{
    public static Stream Entry(ZipArchiveEntry entry) => new CheckedEntry(entry.Open(), entry.Crc32);

    public static Stream Gzip(Stream packed) => new CheckedGzip(new SealedGzip(packed));

    private sealed class CheckedEntry(Stream content, uint expected) : ForwardStream
    {
        private readonly Crc32 checksum = new();

        public override int Read(Span<byte> buffer)
        {
            int count = content.Read(buffer);
            checksum.Append(buffer[..count]);
            return count > 0 || checksum.GetCurrentHashAsUInt32() == expected
                ? count
                : throw new InvalidDataException();
        }

        protected override void Dispose(bool disposing)
        {
            content.Dispose();
            base.Dispose(disposing);
        }
    }

    /// <summary>A gzip file followed by one more member, which unpacks only if the file's last member ended.</summary>
    private sealed class SealedGzip(Stream packed) : ForwardStream
    {
        public const ulong Seal = 0x9E37_79B9_7F4A_7C15;

        private MemoryStream? last;

        public override int Read(Span<byte> buffer) =>
            last is null && packed.Read(buffer) is > 0 and int count ? count : (last ??= PackSeal()).Read(buffer);

        private static MemoryStream PackSeal()
        {
            var member = new MemoryStream();
            Span<byte> seal = stackalloc byte[sizeof(ulong)];
            BinaryPrimitives.WriteUInt64BigEndian(seal, Seal);
            using (var gzip = new GZipStream(member, CompressionLevel.Fastest, leaveOpen: true))
                gzip.Write(seal);
            member.Position = 0;
            return member;
        }
    }

    /// <summary>Holds back the last eight bytes, which must turn out to be the seal.</summary>
    private sealed class CheckedGzip(SealedGzip packed) : ForwardStream
    {
        private readonly GZipStream content = new(packed, CompressionMode.Decompress);
        private readonly byte[] pending = new byte[1 << 16];
        private int start;
        private int end;

        public override int Read(Span<byte> buffer)
        {
            if (end - start <= sizeof(ulong))
            {
                pending.AsSpan(start..end).CopyTo(pending);
                (start, end) = (0, end - start);
                end += content.ReadAtLeast(pending.AsSpan(end), sizeof(ulong) + 1, throwOnEndOfStream: false);
                if (end <= sizeof(ulong))
                {
                    return end == sizeof(ulong) && BinaryPrimitives.ReadUInt64BigEndian(pending) == SealedGzip.Seal
                        ? 0
                        : throw new InvalidDataException();
                }
            }

            int count = Math.Min(buffer.Length, end - start - sizeof(ulong));
            pending.AsSpan(start, count).CopyTo(buffer);
            start += count;
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            content.Dispose();
            base.Dispose(disposing);
        }
    }
}
