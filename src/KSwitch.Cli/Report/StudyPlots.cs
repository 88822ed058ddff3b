using KSwitch.Cli.Results;
using KSwitch.Studies;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace KSwitch.Cli.Report;

/// <summary>Plots with a line or a dot for each network. Runs that did not settle are left out.</summary>
internal static class StudyPlots
{
    private const int MostLines = 200;

    /// <summary>An observable's z, down the ladder; under one null, across the networks.</summary>
    public static Chart? Scores(StudyResult study, string name)
    {
        int rungs = study.Outline.Nulls.Count;
        Mark[][] lines = [.. study.Ladders.Select((ladder, place) => Marks(
            ladder.Select((item, rung) => (rungs > 1 ? rung + 1 : place + 1, item, name)), each => each.Z))];
        var along = new LinearAxis
        {
            Title = rungs > 1 ? "null model" : "network, in the table's order",
            Minimum = 0.6,
            Maximum = (rungs > 1 ? rungs : lines.Length) + 0.4,
            MinimumMajorStep = 1,
        };
        return Draw(lines, along, "z", level: 0, withMedian: rungs > 1)
            ?.ToChart(new(Plots.UsualSize.Width, 240), Rows(study, lines, "place", "z"));
    }

    /// <summary>A rich club over its null's mean, against the degree.</summary>
    public static Chart? Curves(StudyResult study, string rung, (int K, string Name)[] members)
    {
        Mark[][] lines = [.. study.Items.Where(item => item.Null == rung)
            .Select(item => Marks(members.Select(each => (each.K, item, each.Name)), each => each.Ratio))];
        return Draw(lines, CurvePlot.DegreeAxis(), CurvePlot.Ratio, level: 1, withMedian: true)
            ?.ToChart(Plots.WideSize, Rows(study, lines, "k", "ratio"));
    }

    private static IEnumerable<object?[]> Rows(StudyResult study, Mark[][] lines, string x, string y)
    {
        var nameOf = StudyTables.ShortNames(study);
        return lines.SelectMany(line => line)
            .Select(object?[] (mark) => [nameOf(mark.Item), mark.Item.Null, mark.X, mark.Y, mark.IsFound])
            .Prepend(["network", "null", x, y, "isFinding"]);
    }

    private static Mark[] Marks(
        IEnumerable<(int X, StudyItem Item, string Name)> places, Func<Estimate, double> value) =>
    [
        .. from place in places
           let estimate = place.Item.IsTrusted ? StudyResult.Find(place.Item, place.Name) : null
           where estimate is not null && double.IsFinite(value(estimate))
           select new Mark(place.Item, place.X, value(estimate), Wording.IsFound(estimate.Finding)),
    ];

    private static PlotModel? Draw(Mark[][] lines, LinearAxis along, string title, double level, bool withMedian)
    {
        Mark[] marks = [.. lines.Take(MostLines).SelectMany(line => line)];
        if (marks is [])
            return null;
        double[] values = [level, .. marks.Select(mark => mark.Y)];
        PlotModel plot = Plots.Frame(along, Plots.ValueAxis(title, values.Min(), values.Max(), isCount: false));
        var chance = Plots.Level(level);
        chance.Color = Plots.Muted;
        plot.Annotations.Add(chance);
        void Line(IEnumerable<DataPoint> points, OxyColor color, double thickness, string? name = null) =>
            plot.Series.Add(new LineSeries
            {
                Title = name,
                Color = color,
                StrokeThickness = thickness,
                ItemsSource = points.ToList(),
            });
        foreach (Mark[] line in lines.Take(MostLines).Where(line => line.Length > 1))
            Line(line.Select(mark => new DataPoint(mark.X, mark.Y)), Plots.Band, thickness: 1);
        var medians = lines.SelectMany(line => line).GroupBy(mark => mark.X).OrderBy(at => at.Key)
            .Select(at => new DataPoint(at.Key, StudyWording.Median(at.Select(mark => mark.Y))));
        if (withMedian)
            Line(medians, Plots.Strong, thickness: 2, "median");
        foreach (var alike in marks.GroupBy(mark => mark.IsFound).OrderBy(alike => alike.Key))
        {
            var dots = new ScatterSeries
            {
                Title = alike.Key ? "finding" : "no finding",
                MarkerType = alike.Key ? MarkerType.Diamond : MarkerType.Circle,
                MarkerSize = alike.Key ? 3.4 : 2.3,
                MarkerFill = alike.Key ? Plots.Observed : Plots.Null,
            };
            dots.Points.AddRange(alike.Select(mark => new ScatterPoint(mark.X, mark.Y)));
            plot.Series.Add(dots);
        }

        return plot.WithLegend();
    }

    private readonly record struct Mark(StudyItem Item, int X, double Y, bool IsFound);
}
