using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Inference;
using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch.Cli.Report;

/// <summary>The words at the top of a page: what it is of, how far it can be trusted, and what was found.</summary>
internal sealed class Front
{
    private readonly IFrontEnd reader;
    private readonly (string Path, string Name)[] paths;

    /// <param name="reader">Names the options.</param>
    /// <param name="command">The command line, if there was one.</param>
    /// <param name="files">The paths of the networks, each with what may be shown of it.</param>
    public Front(IFrontEnd reader, string? command, IEnumerable<(string Path, string Name)> files)
    {
        this.reader = reader;
        paths = [.. files.Concat(Folders.In(command)).Where(each => each.Path != each.Name)
            .OrderByDescending(each => each.Path.Length)];
        Command = Folders.Hidden(command);
    }

    public string Title { get; private set; } = "";

    public string Lead { get; private set; } = "";

    public string? Command { get; }

    /// <summary>One word, in lower case.</summary>
    public string Status { get; private set; } = "";

    /// <summary>What that word means for the reader.</summary>
    public string Gist => Status switch
    {
        "settled" => "The checks passed, so the findings can be relied on.",
        "unique" or "exact" => "Nothing was left to chance.",
        "incomplete" => "Some runs have no result.",
        "frozen" => "The samples are copies of the network. Do not report these numbers.",
        _ when IsStudy => "Some runs did not settle. Do not report their numbers.",
        _ when HasExactFinding => "The checks did not pass. Report only what the exact p-value shows.",
        _ => "The checks did not pass. Do not report these numbers.",
    };

    public bool IsProvisional => Status is not ("settled" or "unique" or "exact");

    /// <summary>What each figure says of itself.</summary>
    public string? Stamp => !IsProvisional ? null
        : IsStudy ? "PROVISIONAL: only the runs that settled"
        : $"PROVISIONAL: the run is {Status}";

    /// <summary>The verdict and the remarks, without the next step.</summary>
    public string[] Paragraphs { get; private set; } = [];

    /// <summary>Whether the verdict has more to say than that all is well.</summary>
    public bool HasRemarks => !IsProvisional && Paragraphs.Length > 1;

    public Found[] Findings { get; private set; } = [];

    /// <summary>Whether a test that needs no mixing has found something in a run that did not settle.</summary>
    public bool HasExactFinding { get; private set; }

    public string? NextStep { get; private set; }

    public bool IsStudy { get; init; }

    public List<Check> Checks { get; } = [];

    /// <summary>Of one network.</summary>
    public static Front Of(string kind, RunHeader header, IFrontEnd reader) =>
        new Front(reader, header.Command, header.Source is { } source ? [(source, Folders.NameOf(source))] : []).Named(
            $"{kind} of {Folders.NameOf(header.Source ?? "a network")}",
            $"Network: {Wording.Network(header.Graph)}. Null model: {Wording.Model(header)}.");

    public Front Named(string title, string lead)
    {
        (Title, Lead) = (title, lead);
        return this;
    }

    /// <param name="status">One word.</param>
    /// <param name="verdict">Its paragraphs.</param>
    /// <param name="findings">In plain words.</param>
    /// <param name="nextStep">What to do, if it is provisional.</param>
    public Front Judged(string status, IEnumerable<Message> verdict, IEnumerable<Message> findings, Message? nextStep)
    {
        (Status, NextStep) = (status, nextStep is null ? null : Say(nextStep));
        string WithoutStep(string text) =>
            NextStep is not null && text.EndsWith(NextStep, StringComparison.Ordinal) ? text[..^NextStep.Length] : text;
        Paragraphs = [.. verdict.Select(paragraph => WithoutStep(Say(paragraph)).TrimEnd())];
        Findings = [.. findings.Select(Say).Select(text => new Found(text, Pictograms.Of(text.Split(' ')[0])))];
        return this;
    }

    public Front Judged(Outcome outcome)
    {
        Estimate[] estimates = [.. outcome.Chains.Observables.Values];
        HasExactFinding = outcome.Chains.Status == KSwitch.Status.Unsettled && estimates.Any(each => each.IsAtypical);

        // Chains that never moved, and independent draws, have nothing to diagnose.
        var (ess, rhat) = Convergence.Worst(estimates);
        if (outcome.Chains.HasNull() && double.IsFinite(ess) && !estimates.Any(each => each.IsIndependent))
        {
            Checks.Add(new("R-hat", $"{Digits.Rhat(rhat)} at worst, where about {Convergence.MostRhat} is allowed"));
            Checks.Add(new("ESS", $"{Digits.Rounded(ess, 0)} at worst, where about {Convergence.LeastEss} are needed"));
        }

        if (outcome.Status == KSwitch.Status.Settled)
            Checks.Add(new("coverage", Wording.Lower(outcome.Chains.Coverage)));
        return Judged(Wording.Lower(outcome.Status), outcome.Verdict, outcome.Findings, outcome.NextStep);
    }

    /// <summary>In the reader's names for the options, and without folders.</summary>
    public string Say(Message message) => Folders.Without(message.In(reader), paths);

    /// <summary>A sentence, with a drawing of the motif that it begins with.</summary>
    public sealed record Found(string Text, string? Motif);

    /// <summary>A figure that the verdict rests on.</summary>
    public sealed record Check(string Word, string Value)
    {
        public string Meaning => Terms.Among([Word]).Single().Meaning;
    }
}
