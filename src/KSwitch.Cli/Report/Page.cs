using HandlebarsDotNet;
using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Traces;

namespace KSwitch.Cli.Report;

/// <summary>Fills a report's template. Handlebars escapes all but our own drawings, in triple braces.</summary>
internal static class Page
{
    /// <summary>The one script that a page may run, which its policy names by this hash.</summary>
    /// <remarks>The build works the hash out, as on Linux the runtime would need OpenSSL for it.</remarks>
    public static object Sorter =>
        new { Text = Resource("sort.js"), Hash = $"sha256-{Resource("sort.sha256").Trim()}" };

    public static void Write(Stream stream, string template, object content)
    {
        var handlebars = Handlebars.Create(new HandlebarsConfiguration { TextEncoder = new HtmlEncoder() });
        foreach (string partial in new[] { "page", "findings", "table", "figure" })
            handlebars.RegisterTemplate(partial, Resource($"{partial}.hbs"));
        handlebars.RegisterTemplate("style", Resource("style.css"));
        string html = handlebars.Compile(Resource($"{template}.hbs"))(content);
        stream.Write(Terminal.Utf8.GetBytes(PlainText.Escape(html, except: "\n")));
    }

    /// <summary>What every page says of its run.</summary>
    public static object Heading(string kind, RunHeader header) => new
    {
        Title = $"{kind} of {Path.GetFileName(header.Source) ?? "a network"}",
        Lead = $"Network: {Wording.Network(header.Graph)}. Null model: {Wording.Model(header)}",
        header.Command,
    };

    /// <summary>A table for its template, with a pictogram beside each motif's name.</summary>
    public static object Show(ResultTable table) => new
    {
        table.Header,
        Rows = table.Rows.Select(row => new { Name = row[0], Motif = Pictograms.Of(row[0]), Cells = row[1..] }),
    };

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
