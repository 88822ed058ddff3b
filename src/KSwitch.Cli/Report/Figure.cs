using KSwitch.Messages;
using OxyPlot;

namespace KSwitch.Cli.Report;

/// <summary>A plot with its caption.</summary>
/// <param name="Title">Plain text.</param>
/// <param name="Plot">SVG of our own making.</param>
/// <param name="Note">Plain text under the plot.</param>
internal sealed record Figure(string Title, string Plot, string? Note = null)
{
    public string? Motif => Pictograms.Of(Title);

    /// <summary>A figure for each estimate that has a plot. <paramref name="id"/> is the section's own.</summary>
    public static Figure[] Of(
        string id, Estimate[] estimates, Func<Estimate, PlotModel?> draw, Func<Estimate, string>? note = null) =>
    [
        .. from each in estimates.Index()
           let plot = draw(each.Item)
           where plot is not null
           select new Figure(each.Item.Name, Plots.Inline(plot, $"{id}{each.Index}"), note?.Invoke(each.Item)),
    ];

    public static string Summary(Estimate estimate) => estimate.IsConstant
        ? $"null always {Digits.Value(estimate.Mean)}"
        : $"null {Digits.Beside(estimate.Mean, estimate.Sd)} ± {Digits.Beside(estimate.Sd, estimate.Sd)}, "
            + $"z = {Digits.Rounded(estimate.Z, 1)}, p {(estimate.IsBeyondAll ? "" : "= ")}"
            + Digits.Chance(estimate.P, estimate.IsBeyondAll);
}
