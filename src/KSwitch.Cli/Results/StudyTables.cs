using KSwitch.Cli.Terminals;
using KSwitch.Messages;
using KSwitch.Studies;

namespace KSwitch.Cli.Results;

/// <summary>The tables of a study.</summary>
internal static class StudyTables
{
    public static string Status(StudyItem item) =>
        item.Result is { } result ? Wording.Lower(result.Status) : item.IsUnrun ? "stopped" : "failed";

    public static string Heading(StudyResult study) => Quote.Count(study.Ladders.Count(), "network")
        + (study.Outline.Nulls is [Rung.Default] ? "" : $" under {string.Join(", ", study.Outline.Nulls)}");

    /// <summary>Each network's name without its folders; if two are then alike, without those that all share.</summary>
    public static Func<StudyItem, string> ShortNames(StudyResult study)
    {
        var names = study.Outline.Networks;
        if (names.DistinctBy(Path.GetFileName).Count() == names.Distinct().Count()
            && !names.Any(Path.EndsInDirectorySeparator))
        {
            return item => Path.GetFileName(item.Network);
        }

        int shared = names.Min(name => name.AsSpan().CommonPrefixLength(names[0]));
        int start = names[0].AsSpan(0, Math.Min(shared, names.Min(name => name.Length) - 1)).LastIndexOfAny('/', '\\');
        return item => item.Network[(start + 1)..];
    }

    /// <summary>Each observable under each null, over the networks. The medians are of settled runs.</summary>
    public static ResultTable Summary(StudyResult study, IEnumerable<string> names)
    {
        var byNull = study.Items.ToLookup(item => item.Null);
        var rows =
            from name in names
            from rung in study.Outline.Nulls
            let found = byNull[rung].Select(item => (item.IsTrusted, Estimate: StudyResult.Find(item, name)!))
                .Where(each => each.Estimate is not null).ToArray()
            where found is not []
            select (Name: name, Null: rung, Found: found);
        static string Many((bool, Estimate Estimate)[] found, Finding finding) =>
            Digits.Count(found.Count(each => each.Estimate.Finding == finding));
        static double Middle((bool IsTrusted, Estimate Estimate)[] found, Func<Estimate, double> value) =>
            StudyWording.Median(found.Where(each => each.IsTrusted).Select(each => value(each.Estimate)));
        return ResultTable.Of(
            rows,
            ("observable", row => row.Name),
            ("null", row => row.Null),
            ("high", row => Many(row.Found, Finding.High)),
            ("low", row => Many(row.Found, Finding.Low)),
            ("none", row => Many(row.Found, Finding.None)),
            ("undecided", row => Many(row.Found, Finding.Undecided)),
            ("median z", row => Digits.Rounded(Middle(row.Found, each => each.Z), 1)),
            ("median ratio", row => Digits.Value(Middle(row.Found, each => each.Ratio), 3)));
    }

    /// <summary>One observable: a row for each network, with its z under each null.</summary>
    public static ResultTable Ladder(StudyResult study, string name)
    {
        var (shortName, nulls) = (ShortNames(study), study.Outline.Nulls);
        Estimate? First(StudyItem[] ladder) =>
            ladder.Select(item => StudyResult.Find(item, name)).FirstOrDefault(each => each is not null);
        string Cell(StudyItem item) => StudyResult.Find(item, name) switch
        {
            null => item.Result is null ? Status(item) : "",
            { Finding: var side } when !item.IsTrusted && Wording.IsFound(side) =>
                $"{Status(item)}, but {Wording.Lower(side!.Value)}",
            _ when !item.IsTrusted => Status(item),
            { IsKept: true } => "kept",
            { UndefinedSamples: > 0 } => "undefined",
            var each => $"{Digits.Rounded(each.Z, 1)} {Tables.Finding(each)}",
        };
        (string, Func<StudyItem[], string>) last = nulls.Count > 1
            ? ("explained by", ladder => study.ExplainedBy(ladder[0], name) ?? Digits.Undefined)
            : ("ratio", ladder => Digits.Value(First(ladder)?.Ratio ?? double.NaN, 3));
        return ResultTable.Of(study.Ladders.Select(ladder => ladder.ToArray()),
        [
            (name, ladder => shortName(ladder[0])),
            ("observed", ladder => First(ladder)?.ObservedText ?? ""),
            .. nulls.Select((rung, at) =>
                (nulls.Count > 1 ? $"z, {rung}" : "z", (Func<StudyItem[], string>)(ladder => Cell(ladder[at])))),
            last,
        ]);
    }
}
