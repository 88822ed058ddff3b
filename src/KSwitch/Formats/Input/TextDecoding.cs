using System.Text;
using KSwitch.Messages;

namespace KSwitch.Formats.Input;

/// <summary>
/// Turns bytes into text: by the byte-order mark, else the user's choice, else what the file declares.
/// </summary>
internal static class TextDecoding
{
    public static TextReader Open(PeekStream bytes, string? name, ReadLog log)
    {
        var encoding = Marked(bytes.Head)
            ?? (name is null ? Unmarked(bytes.Head) : Find(name) ?? throw new KSwitchException(
                $"Unknown encoding {Quote.Of(name)}. Give a name such as utf-8, windows-1250 or shift_jis."));
        encoding = (Encoding)encoding.Clone();
        encoding.DecoderFallback = new StrayBytes(log, guess: name is null && encoding is UTF8Encoding);
        return new StreamReader(bytes, encoding, detectEncodingFromByteOrderMarks: false, 1 << 16);
    }

    private static Encoding? Marked(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>UTF-16 gives itself away by the zero half of each separator and digit.</summary>
    private static Encoding Unmarked(ReadOnlySpan<byte> head)
    {
        Span<int> zeros = [0, 0];
        for (int i = 0; i < head.Length; i++)
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        if (Math.Abs(zeros[0] - zeros[1]) > head.Length / 16)
            return zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode;
        return DeclaredInXml(head) ?? Encoding.UTF8;
    }

    private static Encoding? DeclaredInXml(ReadOnlySpan<byte> head)
    {
        if (!head.StartsWith("<?xml"u8) || head.IndexOf("?>"u8) is not (> 0 and int end))
            return null;
        string[] parts = Encoding.Latin1.GetString(head[..end]).Split('"', '\'');
        int key = Array.FindIndex(parts, part => part.Contains("encoding", StringComparison.Ordinal));

        // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
        return key >= 0 && key + 1 < parts.Length && Find(parts[key + 1]) is { } found && found.GetByteCount("<") == 1
            ? found
            : null;
    }

    private static Encoding? Find(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name)
                ?? Encoding.GetEncoding(name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>
    /// Reads bytes that are not UTF-8 as Windows-1252. Every byte has its own letter there, so distinct labels stay
    /// distinct, and the graph is right even if the code page was another.
    /// </summary>
    private sealed class StrayBytes(ReadLog log, bool guess) : DecoderFallback
    {
        private bool warned;

        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letters(this);

        private string Decode(byte[] bytes)
        {
            if (!guess)
            {
                throw log.Error(
                    $"from about here, the bytes do not fit the encoding. Name the right one with {Setting.Encoding}.");
            }

            if (!warned)
            {
                log.Assume($"the file is not UTF-8, and was read as Windows-1252. Confirm that with "
                    + $"{Setting.Encoding.To("windows-1252")}, or name another if labels look wrong.");
            }

            warned = true;
            return CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes);
        }

        private sealed class Letters(StrayBytes owner) : DecoderFallbackBuffer
        {
            private string text = "";
            private int next;

            public override int Remaining => text.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (text, next) = (owner.Decode(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

            public override bool MovePrevious() => next > 0 && next-- > 0;
        }
    }
}
