namespace KSwitch.Graphs.Metrics;

/// <summary>Straight distances between points, or great circles in kilometres.</summary>
/// <param name="points">Each place's coordinates. Those of the globe are on the unit sphere.</param>
/// <param name="isGlobe">Whether a straight distance stands for its arc.</param>
internal sealed class PointMetric(double[][] points, bool isGlobe) : Metric
{
    /// <summary>The mean radius, as the IUGG defines it.</summary>
    private const double EarthsRadius = 6371.0088;

    public override int Count => points.Length;

    /// <remarks>Two points are no further apart than their distances from the centre add up to.</remarks>
    public override double Greatest
    {
        get
        {
            const double Slack = 1 + 1e-9;
            double[] centre = [.. points[0].Select((_, axis) => points.Average(point => point[axis]))];
            var outermost = points.Select(point => (Point: point, Radius: Straight(point, centre)))
                .OrderByDescending(each => each.Radius).ToArray();
            double most = 0;
            foreach (var (i, (point, radius)) in outermost.Index())
            {
                for (int j = i + 1; j < Count && Slack * (radius + outermost[j].Radius) > most; j++)
                    most = Math.Max(most, Straight(point, outermost[j].Point));
            }

            return Along(most);
        }
    }

    public override IEnumerable<double> Numbers => points.SelectMany(point => point).Append(isGlobe ? 1 : 0);

    /// <summary>The point of a latitude and a longitude in degrees.</summary>
    public static double[] OnGlobe(double latitude, double longitude)
    {
        var ((up, across), (east, ahead)) = (double.SinCosPi(latitude / 180), double.SinCosPi(longitude / 180));
        return [across * ahead, across * east, up];
    }

    public override double Between(int one, int other) => Along(Straight(points[one], points[other]));

    private static double Straight(double[] one, double[] other)
    {
        double squares = 0;
        for (int axis = 0; axis < one.Length; axis++)
            squares += (one[axis] - other[axis]) * (one[axis] - other[axis]);
        return Math.Sqrt(squares);
    }

    private double Along(double straight) =>
        isGlobe ? 2 * EarthsRadius * Math.Asin(Math.Min(1, straight / 2)) : straight;
}
