using KSwitch.Cli.Results;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace KSwitch.Cli.Report;

/// <summary>Plots with a line or a dot for each network. Runs that did not settle are left out.</summary>
internal static class StudyPlots
{
    private const int MostLines = 200;

    private static readonly OxyColor Faint = OxyColor.FromAColor(110, Plots.Null);

    /// <summary>An observable's z, down the ladder; under one null, across the networks.</summary>
    public static PlotModel? Scores(StudyResult study, string name)
    {
        int rungs = study.Outline.Nulls.Count;
        Mark[][] lines = [.. study.Ladders.Select((ladder, place) => Marks(
            ladder.Select((item, rung) => (rungs > 1 ? rung + 1 : place + 1, item, name)), each => each.Z))];
        var along = new LinearAxis
        {
            Title = rungs > 1 ? "rung" : "network",
            Minimum = 0.6,
            Maximum = (rungs > 1 ? rungs : lines.Length) + 0.4,
            MinimumMajorStep = 1,
        };
        return Draw(lines, along, "z", level: 0, withMedian: rungs > 1);
    }

    /// <summary>A rich club over its null's mean, against the degree.</summary>
    public static PlotModel? Curves(IEnumerable<StudyItem> items, (int K, string Name)[] members) => Draw(
        [.. items.Select(item => Marks(members.Select(each => (each.K, item, each.Name)), each => each.Ratio))],
        new() { Title = "nodes of degree above", MinimumMajorStep = 1 },
        "ratio",
        level: 1,
        withMedian: true);

    private static Mark[] Marks(
        IEnumerable<(int X, StudyItem Item, string Name)> places, Func<Estimate, double> value) =>
    [
        .. from place in places
           let estimate = place.Item.IsTrusted ? StudyResult.Find(place.Item, place.Name) : null
           where estimate is not null && double.IsFinite(value(estimate))
           select new Mark(place.X, value(estimate), estimate.Finding is Finding.High or Finding.Low),
    ];

    private static PlotModel? Draw(Mark[][] lines, LinearAxis along, string title, double level, bool withMedian)
    {
        Mark[] marks = [.. lines.Take(MostLines).SelectMany(line => line)];
        if (marks is [])
            return null;
        LinearAxis values = Plots.ValueAxis(
            Math.Min(level, marks.Min(mark => mark.Y)), Math.Max(level, marks.Max(mark => mark.Y)), isCount: false);
        values.Title = title;
        PlotModel plot = Plots.Frame(along, values);
        var chance = Plots.Level(level);
        chance.Color = Plots.Muted;
        plot.Annotations.Add(chance);
        void Line(IEnumerable<DataPoint> points, OxyColor color, double thickness) => plot.Series.Add(
            new LineSeries { Color = color, StrokeThickness = thickness, ItemsSource = points.ToList() });
        foreach (Mark[] line in lines.Take(MostLines).Where(line => line.Length > 1))
            Line(line.Select(mark => new DataPoint(mark.X, mark.Y)), Faint, thickness: 1);
        var medians = lines.SelectMany(line => line).GroupBy(mark => mark.X).OrderBy(at => at.Key)
            .Select(at => new DataPoint(at.Key, StudyTables.Median(at.Select(mark => mark.Y))));
        Line(withMedian ? medians : [], Plots.Strong, thickness: 2);
        foreach (var alike in marks.GroupBy(mark => mark.IsFound).OrderBy(alike => alike.Key))
        {
            var dots = new ScatterSeries
            {
                MarkerType = alike.Key ? MarkerType.Diamond : MarkerType.Circle,
                MarkerSize = alike.Key ? 3.2 : 1.8,
                MarkerFill = alike.Key ? Plots.Observed : Plots.Null,
            };
            dots.Points.AddRange(alike.Select(mark => new ScatterPoint(mark.X, mark.Y)));
            plot.Series.Add(dots);
        }

        return plot;
    }

    private readonly record struct Mark(int X, double Y, bool IsFound);
}
