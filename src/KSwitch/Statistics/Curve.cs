using KSwitch.Messages;

namespace KSwitch.Statistics;

/// <summary>Observables that are one measure at each of many degrees, as rich-club:5 to rich-club:40 are.</summary>
internal static class Curve
{
    /// <summary>The curve that an observable is a point of, and where; null if it is of none.</summary>
    public static (string Name, int K)? Of(string observable) =>
        observable.Split(':') is [.., "rich-club" or "weighted-rich-club", var k] && Digits.Natural(k) is { } at
            ? (observable[..^(k.Length + 1)], at)
            : null;

    /// <summary>The items that are points of one curve, by rising degree, for each curve with more than one.</summary>
    public static (string Name, (int K, T Item)[] Points)[] Among<T>(IEnumerable<T> items, Func<T, string> name) =>
    [
        .. from item in items
           let place = Of(name(item))
           where place is not null
           group (place.Value.K, item) by place.Value.Name into curve
           where curve.Count() > 1
           select (curve.Key, curve.OrderBy(point => point.K).ToArray()),
    ];

    /// <summary>Such as "3 to 9 and 12", for the points that hold. Null if none does.</summary>
    public static string? Stretches<T>((int K, T Item)[] points, Func<T, bool> holds)
    {
        const int Most = 5;
        List<string> stretches = [];
        for (int first = 0, last = 0; first < points.Length; first = ++last)
        {
            if (!holds(points[first].Item))
                continue;
            while (last + 1 < points.Length && holds(points[last + 1].Item))
                last++;
            stretches.Add(first == last ? $"{points[first].K}" : $"{points[first].K} to {points[last].K}");
        }

        return stretches is [] ? null
            : Quote.Series(stretches.Count > Most ? [.. stretches[..(Most - 2)], "others", stretches[^1]] : stretches);
    }

    /// <summary>Such as "weighted rich club".</summary>
    public static string Noun(string curve) => curve.Split(':')[^1].Replace('-', ' ')
        + (curve.Contains(':') ? " in the projection" : "");
}
