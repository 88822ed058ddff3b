using KSwitch.Formats.Input;
using KSwitch.Messages;

namespace KSwitch.Formats.Checks;

/// <summary>Says what a reading left out, where the user may well have wanted it.</summary>
internal static class Losses
{
    /// <summary>A threshold drops a strong negative correlation with the weak ones.</summary>
    /// <param name="weights">All, before the threshold.</param>
    /// <param name="least">The least that is kept.</param>
    /// <param name="log">Where to say so.</param>
    public static void Negatives(List<double> weights, double least, ReadLog log)
    {
        var dropped = weights.FindAll(weight => weight < Math.Min(least, 0));
        if (dropped is [])
            return;
        string lost = $"the threshold left out {Quote.Count(dropped.Count, "negative weight")}";
        int strong = dropped.Count(weight => -weight >= least);
        if (least <= 0 || strong == 0)
        {
            log.Warn($"{lost}.");
            return;
        }

        log.Assume($"{lost}, of which {Digits.Count(strong)} would pass it by absolute value, down to "
            + $"{Digits.Plain(dropped.Min())}. If a strong negative weight is a link too, give absolute values.");
    }

    /// <summary>An attribute marks two sides, and some edges do not keep to them.</summary>
    public static void Sides(string attribute, string source, string target, int count, ReadLog log) => log.Assume(
        $"the attribute {Quote.Of(attribute)} marks two sides, but the network was read without them, as "
        + $"{Quote.Of(source)} and {Quote.Of(target)} are linked within one side ({Quote.Count(count, "such edge")}). "
        + $"Confirm that with {Setting.Undirected}, or delete those edges.");

    /// <summary>Among rows that say 0, one that says nothing was not observed.</summary>
    public static void BlankWeights(string? column, int count, ReadLog log) => log.Assume(
        $"the reading took {Quote.Count(count, "row")} with a missing value in {Quote.Of(column)} for links, "
        + $"though other rows have 0. If such pairs could not be observed, delete those rows and list them for "
        + $"{Setting.Forbid}.");

    /// <summary>A program that writes formulas leaves their values to the first spreadsheet that opens them.</summary>
    public static void Formulas(IReadOnlyCollection<string> cells, ReadLog log) => log.Assume(
        $"the formulas in {Quote.List(cells)} were never computed, and were read as missing values. "
        + "Open the workbook in Excel or LibreOffice, and save it again.");
}
