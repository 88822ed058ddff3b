namespace KSwitch.Formats.Tables.Edges;

/// <summary>
/// What the cells of three neighbouring columns say against the first two being the ends. A third column is most often
/// a weight, so only what a weighted list would hardly show is clear.
/// </summary>
internal static class ColumnRoles
{
    /// <summary>Fewer rows than this show patterns by chance.</summary>
    public const int FewestRows = 4;

    /// <summary>Fewer rows than this have the lower number first by chance.</summary>
    private const int FewestOrdered = 16;

    /// <summary>Sensors tick by 10 or 20 seconds, and nodes are numbered one by one.</summary>
    private const int LeastTick = 5;

    /// <summary>Weights all but always include a number this small.</summary>
    private const int SmallWeight = 5;

    /// <summary>Seconds since 1970 have been above this since 1973.</summary>
    private const double LeastEpoch = 1e8;

    private const int MostRelations = 20;

    /// <summary>How much speaks for the first column being a time or a row number, before the two ends.</summary>
    public static Evidence AsTimeOrNumber(ColumnSample first, ColumnSample second, ColumnSample third, bool isWhole)
    {
        // As ends, distinct numbers would each have one edge, which leaves nothing to switch.
        bool isIndex = first is { IsDistinct: true, IsWhole: true } && (isWhole || first.IsSorted);
        if (first is { IsDistinct: true, IsWhole: true } && second.FormsGridWith(third))
            return Evidence.Clear;
        Evidence beforeLikeEnds = first.IsNumeric && second.IsLike(third) && first.Cells.Length > 1
            ? BeforeLikeEnds(first, second, third, isIndex)
            : Evidence.None;
        if (beforeLikeEnds != Evidence.None || first.Cells.Length < FewestRows || third.HasFractions
            || third.Labels.Count < 2)
        {
            return beforeLikeEnds;
        }

        // The ends may be unlike, as in a bipartite graph. Sorted numbers are then a time if no weights follow.
        bool mayBeEnd = !third.IsNumeric
            || (!third.IsSorted && third.Values.Min() > SmallWeight && third.Values.Max() < LeastEpoch);
        return isIndex || IsClock(first, second)
            || (first.IsSorted && mayBeEnd && !first.PairsWith(second) && !second.RepeatsPairWith(third))
            ? Evidence.Possible
            : Evidence.None;
    }

    /// <summary>How much speaks for the second column being a relation or a count, between the two ends.</summary>
    public static Evidence AsRelation(ColumnSample first, ColumnSample second, ColumnSample third)
    {
        // Phylocom has each count between the sample and the species.
        if (second.IsNumeric && !first.IsNumeric && !third.IsNumeric && first.Cells.Length >= FewestRows
            && !first.RepeatsPairWith(third) && (first.RepeatsPairWith(second)
                || (first.Cells.Length >= 2 * FewestRows && 2 * first.Labels.Count <= first.Cells.Length)))
        {
            return third.IsDistinct ? Evidence.Possible : Evidence.Clear;
        }

        if (third.HasFractions || second.Shared(first) > 0 || second.Shared(third) > 0 || second.Labels.Count == 0)
            return Evidence.None;
        if (second.Labels.All(RoleNames.IsRelation))
            return Evidence.Clear;
        int nodes = first.Labels.Union(third.Labels).Count();
        bool isFew = second.Labels.Count <= MostRelations && 2 * second.Labels.Count <= nodes
            && second.Labels.Count < third.Labels.Count;
        bool arePaired = first.PairsWith(third), repeatsPair = first.RepeatsPairWith(second);
        if (!first.IsLike(third))
            return isFew && !second.IsNumeric && repeatsPair ? Evidence.Possible : Evidence.None;

        // Sites, species and counts have numbers in the last column too, but list no pair twice.
        if (third.IsNumeric && second.IsWhole)
            return Evidence.None;
        if (third.IsNumeric && (!arePaired || (!second.HasFractions && !repeatsPair)))
            return isFew || arePaired || repeatsPair ? Evidence.Possible : Evidence.None;
        bool areAlike = first.Shared(third) > 0.5 && first.Cells.Length >= 2 * FewestRows && !second.IsNumeric;
        return arePaired && (isFew || areAlike || second.HasFractions) ? Evidence.Clear
            : isFew && second.Labels.Count == 1 && second.Cells.Length >= FewestRows ? Evidence.Clear
            : arePaired || second.Labels.Count < third.Labels.Count ? Evidence.Possible
            : Evidence.None;
    }

    private static Evidence BeforeLikeEnds(ColumnSample first, ColumnSample second, ColumnSample third, bool isIndex)
    {
        bool isLong = first.Cells.Length >= FewestRows, arePaired = second.PairsWith(third);
        bool isClock = IsClock(first, second);
        if (!second.IsNumeric)
        {
            return arePaired || (isLong && (isIndex || isClock)) ? Evidence.Clear
                : first.IsSorted || first.IsDistinct ? Evidence.Possible
                : Evidence.None;
        }

        bool areNoWeights = third.Values.Min() > SmallWeight || Ascend(second, third);
        if (!isLong || !(arePaired || (second.HasRangeOf(third) && areNoWeights && (isClock || isIndex))))
            return Evidence.None;
        bool isApart = first.Shared(second) == 0 && first.Shared(third) == 0;
        bool isPath = first.Shared(second) > 0 && 4 * second.Labels.Count >= 3 * second.Cells.Length;
        bool isTree = !areNoWeights && (Ascend(first, second) || Ascend(second, first));
        bool outnumbersNodes = !isTree && first.Labels.Count > second.Labels.Union(third.Labels).Count();

        // Ends seldom meet, and a weighted list has each pair once. A time and an end do both by chance.
        bool clashes = arePaired && !second.MeetsInSomeRow(third)
            && (first.MeetsInSomeRow(second) || first.RepeatsPairWith(second));
        return isClock || (clashes && first.IsSorted && first.Cells.Length >= FewestOrdered && Ascend(second, third))
            || (isIndex && (isApart || (!isPath && outnumbersNodes)))
            || (isApart && first.IsSorted && areNoWeights) ? Evidence.Clear
            : first.IsDistinct || (first.IsSorted && (clashes || first.Shared(second) < second.Shared(third)))
                ? Evidence.Possible
            : Evidence.None;
    }

    private static bool IsClock(ColumnSample first, ColumnSample second) => first.HasFractions || (first.IsSorted
        && ((first.Step >= LeastTick && first.Step > second.Step)
            || (first.Values[0] >= LeastEpoch && !(second.IsNumeric && first.HasRangeOf(second)))));

    /// <summary>
    /// Whether each row has the lower number first, as lists of contacts do, and of parents and children.
    /// </summary>
    private static bool Ascend(ColumnSample first, ColumnSample second) =>
        first.Values.Zip(second.Values).All(pair => pair.First < pair.Second);
}
