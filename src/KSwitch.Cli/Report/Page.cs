using System.Security.Cryptography;
using HandlebarsDotNet;
using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Traces;

namespace KSwitch.Cli.Report;

/// <summary>Fills a report's template. Handlebars escapes all but our own drawings, in triple braces.</summary>
internal static class Page
{
    /// <summary>The one script that a page may run, which its policy names by this hash.</summary>
    public static object Sorter
    {
        get
        {
            string text = Resource("sort.js").ReplaceLineEndings("\n");
            byte[] hash = SHA256.HashData(Terminal.Utf8.GetBytes(text));
            return new { Text = text, Hash = $"sha256-{Convert.ToBase64String(hash)}" };
        }
    }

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
        Network = Wording.Network(header.Graph),
        Model = Wording.Model(header),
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
