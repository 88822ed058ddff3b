namespace KSwitch.Inference.Diagnostics;

/// <summary>The mean and standard deviation of draws that vary, in whatever unit they come.</summary>
/// <param name="Mean">The mean.</param>
/// <param name="Sd">The standard deviation.</param>
/// <param name="IsLongTailed">Whether a few of many draws make up most of the spread.</param>
internal readonly record struct Moments(double Mean, double Sd, bool IsLongTailed)
{
    /// <summary>Among normal draws, a third count towards the spread in Kish's sense.</summary>
    private const double FewDraws = 4, ManyDraws = 100;

    public static Moments Of(double[] draws)
    {
        double unit = UnitOf(draws), mean = draws.Average(draw => draw / unit), squares = 0, fourths = 0;
        foreach (double draw in draws)
        {
            double square = ((draw / unit) - mean) * ((draw / unit) - mean);
            (squares, fourths) = (squares + square, fourths + (square * square));
        }

        bool isLongTailed = draws.Length >= ManyDraws && squares * squares < FewDraws * fourths;
        return new(unit * mean, unit * Math.Sqrt(squares / (draws.Length - 1)), isLongTailed);
    }

    /// <summary>
    /// A power of two near the largest value. Dividing by it changes no digit, and keeps powers within a double.
    /// </summary>
    public static double UnitOf(ReadOnlySpan<double> values)
    {
        double largest = 0;
        foreach (double value in values)
            largest = Math.Max(largest, Math.Abs(value));
        return largest > 0 ? Math.ScaleB(1, Math.ILogB(largest)) : 1;
    }
}
