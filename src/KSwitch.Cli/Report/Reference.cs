namespace KSwitch.Cli.Report;

/// <summary>A work that a methods paragraph may cite.</summary>
/// <param name="Short">As it is cited.</param>
/// <param name="Full">As it is listed.</param>
internal sealed record Reference(string Short, string Full)
{
    public static readonly Reference Switches = new(
        "Tabourier et al. 2011",
        "Tabourier L, Roth C, Cointet J-P (2011). Generating constrained random graphs using multiple edge switches. "
        + "ACM Journal of Experimental Algorithmics 16. doi:10.1145/1963190.2063515");

    public static readonly Reference Rhat = new(
        "Vehtari et al. 2021",
        "Vehtari A, Gelman A, Simpson D, Carpenter B, Bürkner P-C (2021). Rank-normalization, folding, and "
        + "localization: an improved R-hat for assessing convergence of MCMC. Bayesian Analysis 16, 667-718.");

    public static readonly Reference StepDown = new(
        "Westfall and Young 1993",
        "Westfall PH, Young SS (1993). Resampling-Based Multiple Testing: Examples and Methods for p-Value Adjustment. "
        + "Wiley.");

    public static readonly Reference SerialTest = new(
        "Besag and Clifford 1989",
        "Besag J, Clifford P (1989). Generalized Monte Carlo significance tests. Biometrika 76, 633-642.");

    private static readonly Reference Motifs = new(
        "Milo et al. 2002",
        "Milo R, Shen-Orr S, Itzkovitz S, Kashtan N, Chklovskii D, Alon U (2002). Network motifs: simple "
        + "building blocks of complex networks. Science 298, 824-827.");

    private static readonly Reference RichClub = new(
        "Colizza et al. 2006",
        "Colizza V, Flammini A, Serrano MA, Vespignani A (2006). Detecting rich-club ordering in complex networks. "
        + "Nature Physics 2, 110-115.");

    private static readonly Reference Nodf = new(
        "Almeida-Neto et al. 2008",
        "Almeida-Neto M, Guimarães P, Guimarães PR Jr, Loyola RD, Ulrich W (2008). A consistent metric for "
        + "nestedness analysis in ecological systems: reconciling concept and measurement. Oikos 117, 1227-1239.");

    private static readonly Reference CScore = new(
        "Stone and Roberts 1990",
        "Stone L, Roberts A (1990). The checkerboard score and species distributions. Oecologia 85, 74-79.");

    private static readonly Reference H2 = new(
        "Blüthgen et al. 2006",
        "Blüthgen N, Menzel F, Blüthgen N (2006). Measuring specialization in species interaction networks. "
        + "BMC Ecology 6, 9.");

    /// <summary>The source of an observable, by its name up to any colon; null for most.</summary>
    public static Reference? Of(string stem) => stem switch
    {
        "triads" or "tetrads" => Motifs,
        "rich-club" => RichClub,
        "nodf" => Nodf,
        "c-score" => CScore,
        "h2" or "h2-continuous" => H2,
        _ => null,
    };
}
