using System.Text;
using System.Xml;
using KSwitch.Formats.Input;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Xml;

/// <summary>
/// Walks an XML document element by element. It ignores any DTD, so no entity is fetched or expanded.
/// </summary>
internal sealed class XmlInput(XmlReader reader, ReadLog log)
{
    public ReadLog Log => log;

    public string? this[string attribute] => reader.GetAttribute(attribute);

    public static void Read(InputFile input, string root, Action<XmlInput> read)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        try
        {
            using var reader = XmlReader.Create(input.Text.Commit(), settings);
            reader.MoveToContent();
            if (reader.LocalName != root)
                throw input.Log.Error(
                    $"expected <{root}>, but found {Quote.Of(reader.Name)}. Check {Setting.InputFormat}.");
            var xml = new XmlInput(reader, input.Log);
            read(xml);

            // A second document after the first is an error, which only reading on will raise.
            while (xml.Advance())
                continue;
        }
        catch (XmlException error)
        {
            input.Log.Line = error.LineNumber;
            string cause = string.Concat(error.Message.Take(200).Where(letter => !char.IsControl(letter)));
            throw input.Log.Error($"the XML is faulty or cut short. {cause} Export the network again.", error);
        }
    }

    /// <summary>Stops at each child of the current element, and gives its name without a prefix.</summary>
    public IEnumerable<string> Children()
    {
        int depth = reader.Depth;
        bool open = !reader.IsEmptyElement;
        while (open && Advance() && reader.Depth > depth)
        {
            if (reader.NodeType == XmlNodeType.Element && reader.Depth == depth + 1)
                yield return reader.LocalName;
        }
    }

    /// <summary>The text directly inside the current element, without the indentation round it.</summary>
    public string Text()
    {
        var text = new StringBuilder();
        int depth = reader.Depth;
        bool open = !reader.IsEmptyElement;
        while (open && Advance() && reader.Depth > depth)
        {
            if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && reader.Depth == depth + 1)
                text.Append(reader.Value);
        }

        return text.ToString().Trim();
    }

    private bool Advance()
    {
        bool more = reader.Read();
        log.Line = ((IXmlLineInfo)reader).LineNumber;
        return reader.Depth <= Limits.Nesting ? more : throw log.Error(Limits.Past("the nesting", Limits.Nesting));
    }
}
