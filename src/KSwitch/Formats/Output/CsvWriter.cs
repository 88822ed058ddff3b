using System.Buffers;
using System.Globalization;
using System.Text;

namespace KSwitch.Formats.Output;

/// <summary>Writes CSV in which text stays text: a spreadsheet would run a cell that starts like a formula.</summary>
internal sealed class CsvWriter(Stream stream, char separator = ',') : IDisposable
{
    private static readonly SearchValues<char> Special = SearchValues.Create("\",;|\t\r\n");

    private readonly StreamWriter writer = new(stream, new UTF8Encoding(false), leaveOpen: true);

    /// <summary>Writes a row. Numbers keep every digit; null and undefined numbers are left empty.</summary>
    public void WriteRow(params IEnumerable<object?> cells)
    {
        writer.Write(string.Join(separator, cells.Select(cell => cell switch
        {
            null or double.NaN => "",
            bool holds => holds ? "TRUE" : "FALSE",
            double.PositiveInfinity => "Inf",
            double.NegativeInfinity => "-Inf",
            _ => Escape(Convert.ToString(cell, CultureInfo.InvariantCulture) ?? ""),
        })));
        writer.Write('\n');
    }

    /// <summary>Flushes, and leaves the stream open.</summary>
    public void Dispose() => writer.Dispose();

    /// <summary>A cell as it is written: quoted if need be, and behind an apostrophe if it is like a formula.</summary>
    public static string Escape(string text) =>
        IsLikeFormula(text) && !Numbers.IsNumber(text) ? Quoted("'" + text)
        : text.AsSpan().ContainsAny(Special) || text is ['#' or '%' or '{', ..] ? Quoted(text)
        : text;

    public static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>Whether a quoted cell starts with the apostrophe that <see cref="Escape"/> adds.</summary>
    public static bool IsGuarded(ReadOnlySpan<char> cell) => cell is ['\'', ..] && IsLikeFormula(cell);

    /// <summary>Looks past apostrophes, so that text that has its own gets one more and reads back as it was.</summary>
    private static bool IsLikeFormula(ReadOnlySpan<char> text) =>
        text.TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..];
}
