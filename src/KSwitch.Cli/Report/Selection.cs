using KSwitch.Messages;

namespace KSwitch.Cli.Report;

/// <summary>Which observables a report lists and plots. A big family is cut to those furthest from the null.</summary>
internal sealed class Selection
{
    public const int MostFigures = 24;

    private const int MostRows = 300;

    /// <param name="findings">In the order that they were asked for.</param>
    /// <param name="isFlat">Whether a plot of it would show nothing.</param>
    /// <param name="inFamilies">Those that a family's figure shows.</param>
    public Selection(Estimate[] findings, Func<Estimate, bool> isFlat, IReadOnlySet<Estimate>? inFamilies = null)
    {
        // If all are flat, as in a frozen walk, then that is what there is to see.
        Estimate[] worthAPlot = findings.All(isFlat) ? findings : [.. findings.Where(each => !isFlat(each))];
        Listed = Top(findings, MostRows, Surprise);
        Drawn = Top(worthAPlot, MostFigures, Surprise);
        Estimate[] alone = [.. worthAPlot.Except(inFamilies ?? new HashSet<Estimate>())];
        Alone = Top(alone, MostFigures, Surprise);
        RowsLeftOut = LeftOut(findings.Length, Listed.Length, "furthest from the null");
        FiguresLeftOut = LeftOut(worthAPlot.Length, Drawn.Length, "furthest from the null")
            + (worthAPlot.Length < findings.Length ? " What never varies is not plotted." : "");
        HistogramsLeftOut = alone.Length == worthAPlot.Length
            ? FiguresLeftOut
            : LeftOut(alone.Length, Alone.Length, "furthest from the null");
    }

    public Estimate[] Listed { get; }

    public Estimate[] Drawn { get; }

    /// <summary>Those that get a histogram.</summary>
    public Estimate[] Alone { get; }

    public string RowsLeftOut { get; }

    public string FiguresLeftOut { get; }

    public string HistogramsLeftOut { get; }

    public static bool NeverVaries(Estimate estimate) => estimate.IsConstant && estimate.P == 1;

    /// <summary>The highest scorers, in their own order. NaN sorts below every number.</summary>
    public static Estimate[] Top(Estimate[] estimates, int most, Func<Estimate, double> score) =>
        [.. estimates.Intersect(estimates.OrderByDescending(score).Take(most))];

    public static string LeftOut(int all, int shown, string which) =>
        all > shown ? $"Of {Digits.Count(all)} observables, these are the {shown} {which}." : "";

    public static double Surprise(Estimate estimate) =>
        estimate.IsConstant && !NeverVaries(estimate) ? double.MaxValue : Math.Abs(estimate.Z);
}
