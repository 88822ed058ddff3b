using KSwitch.Cli.Results;
using KSwitch.Statistics;

namespace KSwitch.Cli.Report;

/// <summary>The figures and tables of some observables, of bounded size however many there are.</summary>
internal sealed class Observed
{
    public const int MostFigures = 24;

    private const int MostRows = 300;

    /// <param name="all">In the order that they were asked for.</param>
    /// <param name="plotted">Those that a plot would show something of.</param>
    /// <param name="distribution">One's null values, each with its weight.</param>
    /// <param name="gallery">Takes the figures.</param>
    /// <param name="hasNull">Whether there are random graphs to set the network against.</param>
    public Observed(
        Estimate[] all, Estimate[] plotted, Func<Estimate, IEnumerable<(double, double)>> distribution, Gallery gallery,
        bool hasNull = true)
    {
        var families = new Families(plotted, gallery);
        Estimate[] occurring = Shortlist.Occurring(all), alone = [.. plotted.Except(families.Members)];
        Estimate[] drawn = Shortlist.Top(alone, MostFigures, Shortlist.Surprise), absent = [.. all.Except(occurring)];
        Listed = Shortlist.Top(occurring, MostRows, Shortlist.Surprise);
        (OfFamilies, Induced) = (families.Figures, Tables.Induced(all));
        Histograms =
        [
            .. from each in drawn
               let chart = Histogram.Of(each, distribution(each))
               from figure in gallery.Add($"null {each.Name}", Motif.Title(each.Name), chart, Histogram.Note(each))
               select figure,
        ];
        HistogramsLeftOut = Shortlist.LeftOut(alone.Length, drawn.Length, "furthest from the null");
        RowsLeftOut = Shortlist.LeftOut(occurring.Length, Listed.Length, "furthest from the null");
        Table = Page.Show(hasNull ? Tables.Findings(Listed) : Tables.Findings(Listed).Observed, "Results");
        Absent = Shortlist.Absent(absent.Length);
        AbsentTable = Page.Show(
            Tables.Findings([.. absent.Take(MostRows)]).Observed, "What never occurs", isDefined: true);
    }

    public Estimate[] Listed { get; }

    public IReadOnlyList<Figure> OfFamilies { get; }

    public Figure[] Histograms { get; }

    public string HistogramsLeftOut { get; }

    public string? Induced { get; }

    public object Table { get; }

    public string RowsLeftOut { get; }

    /// <summary>A sentence on the rows of zeros that are folded away; null if there are none.</summary>
    public string? Absent { get; }

    public object AbsentTable { get; }
}
