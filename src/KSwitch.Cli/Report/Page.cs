using HandlebarsDotNet;
using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;

namespace KSwitch.Cli.Report;

/// <summary>A report: what was found, whether to rely on it, and what to write.</summary>
/// <param name="Template">The name of the template of its middle.</param>
/// <param name="Front">What stands at its top.</param>
/// <param name="Methods">What stands at its end.</param>
/// <param name="Content">What the template shows.</param>
/// <param name="Figures">All that it shows.</param>
internal sealed record Page(
    string Template, Front Front, Methods Methods, object Content, IReadOnlyList<Figure> Figures)
{
    /// <summary>
    /// Beside the names, paper has room for this many letters. With more, each row is printed as a block.
    /// </summary>
    private const int MostPrinted = 76;

    /// <summary>A table for its template, with a pictogram beside each motif, and what its columns mean.</summary>
    /// <param name="table">The table.</param>
    /// <param name="title">What it is, for whoever cannot see the page.</param>
    /// <param name="isDefined">Whether an earlier table has had the same columns.</param>
    public static object Show(ResultTable table, string title, bool isDefined = false) => new
    {
        Title = title,
        IsCrowded = Enumerable.Range(1, table.Header.Length - 1).Sum(at => 1 + Longest(table, at)) > MostPrinted,
        Header = table.Header.Select((text, at) => new { Text = text, IsWords = table.HasWords(at) }),
        Rows = table.Rows.Select(row => new
        {
            Name = row[0],
            Motif = table.Header[0] == "observable" ? Pictograms.Of(row[0]) : null,
            Cells = row.Select((text, at) => new
            {
                Text = text,
                Label = table.Header[at],
                IsWords = table.HasWords(at),
                Side = text.Split(' ')[^1] is ("high" or "low") and var side ? side : null,
            }).Skip(1),
        }),
        Terms = isDefined ? [] : Terms.Among(table.Header).ToArray(),
    };

    /// <summary>As one offline page. Handlebars escapes all but our own drawings, in triple braces.</summary>
    public void Write(Stream stream)
    {
        var handlebars = Handlebars.Create(new HandlebarsConfiguration { TextEncoder = new HtmlEncoder() });
        foreach (string partial in new[] { "page", "findings", "trust", "table", "figures" })
            handlebars.RegisterTemplate(partial, Resource($"{partial}.hbs"));

        // The page's policy names its one script by a hash from the build, as the runtime's would need OpenSSL.
        string html = handlebars.Compile(Resource($"{Template}.hbs"))(new
        {
            Front,
            Methods,
            Content,
            Style = Resource("style.css"),
            Script = Resource("page.js"),
            Hash = $"sha256-{Resource("page.sha256").Trim()}",
        });
        stream.Write(Terminal.Utf8.GetBytes(PlainText.Escape(html, except: "\n")));
    }

    /// <summary>The longest word of a column, which is the least that it can be narrowed to.</summary>
    private static int Longest(ResultTable table, int column) =>
        table.Rows.Append(table.Header).SelectMany(row => row[column].Split(' ')).Max(PlainText.Width);

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
