using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using KSwitch.Formats.Input;

namespace KSwitch.Formats.Tables.Rows;

/// <summary>Finds the formulas of a sheet that have no value, which ExcelDataReader gives as empty cells.</summary>
internal static class Formulas
{
    private const int MostColumns = 16_384, Letters = 26;

    /// <summary>Each with its line from 1, its column from 0, and its name, such as B2.</summary>
    /// <remarks>openpyxl writes no value. XlsxWriter writes 0 for all, and asks for them to be computed.</remarks>
    public static List<(long Line, int Column, string Name)> Uncomputed(Stream workbook, string sheet, ReadLog log)
    {
        workbook.Position = 0;
        if (workbook.ReadByte() != 'P')
            return [];
        try
        {
            using var archive = new ZipArchive(workbook, ZipArchiveMode.Read, leaveOpen: true);
            XElement[] book = Elements(archive, "xl/workbook.xml");
            string? id = Array.Find(book, each => each.Name.LocalName == "sheet" && Value(each, "name") == sheet) is
            { } listed ? Value(listed, "id") : null;
            string? target = Elements(archive, "xl/_rels/workbook.xml.rels")
                .Where(each => Value(each, "Id") == id).Select(each => Value(each, "Target")).FirstOrDefault();
            var formulas = archive.GetEntry(target is ['/', .. var path] ? path : $"xl/{target}") is { } part
                ? In(part, log)
                : [];
            bool areStandIns = formulas.TrueForAll(each => each.Value is "0" or "")
                && book.Any(each => Value(each, "fullCalcOnLoad") is "1" or "true");
            return [.. formulas.Where(each => areStandIns || each.Value == "").Select(each => Place(each.Name))
                .Where(cell => cell is { Line: > 0, Column: >= 0 and < MostColumns })];
        }
        catch (XmlException error)
        {
            throw log.Error("the workbook is damaged. Save it again, as .xlsx or .csv.", error);
        }
    }

    private static string? Value(XElement element, string name) =>
        element.Attributes().FirstOrDefault(each => each.Name.LocalName == name)?.Value;

    private static XmlReader Open(ZipArchiveEntry part) => XmlReader.Create(part.Open(), new() { CloseInput = true });

    private static XElement[] Elements(ZipArchive archive, string name)
    {
        using var reader = archive.GetEntry(name) is { } part ? Open(part) : null;
        return reader is null ? [] : [.. XDocument.Load(reader).Descendants()];
    }

    /// <summary>The formulas whose result is no text, as that may well be empty.</summary>
    private static List<(string Name, string Value)> In(ZipArchiveEntry part, ReadLog log)
    {
        List<(string Name, string Value)> formulas = [];
        using var reader = Open(part);
        string name = "", type = "";
        bool isFormula = false;
        while (reader.Read())
        {
            log.Cancellation.ThrowIfCancellationRequested();
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "c" })
                (name, type, isFormula) = (reader.GetAttribute("r") ?? "", reader.GetAttribute("t") ?? "", false);
            else if (reader is { NodeType: XmlNodeType.Element, LocalName: "f" } && (isFormula = reader.Depth == 4))
                formulas.Add((name, type == "str" ? "text" : ""));
            else if (reader is { NodeType: XmlNodeType.Element, LocalName: "v", IsEmptyElement: false } && isFormula)
                formulas[^1] = (name, formulas[^1].Value + (reader.Read() ? reader.Value.Trim() : ""));
        }

        return formulas;
    }

    private static (long Line, int Column, string Name) Place(string name)
    {
        string letters = string.Concat(name.TakeWhile(char.IsAsciiLetterUpper).Take(4));
        int column = letters.Aggregate(0, (sum, letter) => (sum * Letters) + (letter - 'A' + 1)) - 1;
        return (Numbers.Canonical(name.AsSpan(letters.Length)), column, name);
    }
}
