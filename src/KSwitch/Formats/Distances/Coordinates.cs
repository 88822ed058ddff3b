using KSwitch.Formats.Tables;
using KSwitch.Graphs;
using KSwitch.Graphs.Metrics;
using KSwitch.Messages;

namespace KSwitch.Formats.Distances;

/// <summary>Reads points: by latitude and longitude, by x, y and perhaps z, or else by every column.</summary>
internal static class Coordinates
{
    private static readonly string[] Latitudes = ["lat", "latitude", "decimallatitude"];
    private static readonly string[] Longitudes = ["lon", "long", "lng", "longitude", "decimallongitude"];
    private static readonly string[] Axes = ["x", "y", "z"];

    public static bool IsAxis(string name) => Find([name], [.. Latitudes, .. Longitudes, .. Axes]) >= 0;

    public static bool AreNamed(string[]? header) => (OnGlobe(header) ?? InSpace(header)) is not null;

    public static Places Read(DistanceTable table)
    {
        string[]? header = table.Header;
        int[]? globe = OnGlobe(header), named = globe ?? InSpace(header);
        int[] all = [.. Enumerable.Range(0, table.Width).Where(column => column != table.LabelColumn)];
        int[] columns = named ?? all;
        if (columns is [])
            throw table.Log.Error("it has labels and no coordinates. Add them.");
        var points = table.Rows(columns, Limits.ListedItems / columns.Length);
        if (named is null)
        {
            table.Log.Warn($"it was read as points with {Quote.Count(columns.Length, "coordinate")}"
                + $"{(header is null ? "" : $", {Quote.List(all.Select(at => header[at]))},")} and straight "
                + "distances. To confirm that, name the columns x, y and z; for the globe, name them lat and lon.");
        }
        else if (columns.Length < all.Length)
        {
            table.Log.Warn($"only {Quote.List(columns.Select(column => header![column]))} are coordinates.");
        }

        int off = globe is null ? -1 : points.FindIndex(point => Math.Abs(point[0]) > 90 || Math.Abs(point[1]) > 360);
        if (off >= 0)
        {
            table.Log.Line = table.Lines.GetAt(off).Value;
            throw table.Log.Error("a latitude is within ±90 degrees, and a longitude within ±360. Check the two "
                + "columns, or name them x and y if they are on a plane.");
        }

        return new([.. table.Lines.Keys], places => new PointMetric(
            Array.ConvertAll(places, place =>
                globe is null ? points[place] : PointMetric.OnGlobe(points[place][0], points[place][1])),
            isGlobe: globe is not null));
    }

    private static int[]? OnGlobe(string[]? header) =>
        (Find(header, Latitudes), Find(header, Longitudes)) is ( >= 0 and var north, >= 0 and var east)
            ? [north, east]
            : null;

    private static int[]? InSpace(string[]? header) =>
        Array.ConvertAll(Axes, axis => Find(header, [axis])) is [>= 0, >= 0, _] found
            ? Array.FindAll(found, column => column >= 0)
            : null;

    private static int Find(string[]? header, string[] names) =>
        Array.FindIndex(header ?? [], name => names.Contains(ColumnNames.Normal(name)));
}
