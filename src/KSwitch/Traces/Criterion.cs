using KSwitch.Messages;

namespace KSwitch.Traces;

/// <summary>What it takes to be a finding.</summary>
/// <param name="Alpha">The chance of any false finding that is allowed, or the share of them.</param>
/// <param name="ByFalseDiscoveries">Whether it is the share.</param>
internal sealed record Criterion(double Alpha, bool ByFalseDiscoveries)
{
    public static Criterion Usual { get; } = new(0.05, false);

    /// <summary>The margin within which a p-value near the level is to be known, by default.</summary>
    public double Precision => Math.Round(Alpha / 5, 12);

    /// <summary>Such as "0.05".</summary>
    public string Level => Digits.Plain(Alpha);

    /// <summary>Such as "5%".</summary>
    public string Percent => Digits.Plain(100 * Alpha) + "%";

    /// <summary>The figure that is set against the level.</summary>
    public string Figure => ByFalseDiscoveries ? "q" : "adjusted p";
}
