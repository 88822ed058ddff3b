using System.CommandLine;
using KSwitch.Cli.Options;
using KSwitch.Cli.Output;
using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;

namespace KSwitch.Cli.Commands;

/// <summary>The commands that ask one thing of one file, and show the answer.</summary>
internal sealed class RequestCommand(Verb verb, string job, ResultOptions results, (string, string)[] examples)
    : ToolCommand(Wording.Lower(verb), "FILE", job)
{
    private readonly RequestOptions options = new(verb);

    public override IEnumerable<OptionGroup> Options => options.Groups(results);

    public override IEnumerable<(string, string)> Examples => examples;

    public static RequestCommand Test() => new(
        Verb.Test,
        "Set each observable beside its null distribution, with a verdict.",
        new(hasItems: true),
        [
            ("Are the motifs surprising, given degrees and triangles?",
                "test net.csv --keep triangles --report net.html"),
            ("Do nodes link within their group?", "test net.csv --nodes groups.csv --observe assortativity:group"),
            ("The paper's sweep over k, for a script to read",
                "test net.csv --keep components --k 2..6 --seed 1 --json"),
        ]);

    public static RequestCommand Pairs() => new(
        Verb.Pairs,
        "Test each pair: which meet, or link, more or less than by chance?",
        new(hasDraws: false, hasItems: true, hasNetwork: true),
        [
            ("Which rows go together, or avoid each other?", "pairs genes.csv --min-degree 25 --csv all.csv"),
            ("The backbone of the columns' projection", "pairs sites.csv --observe shared:right --fdr -o backbone.gml"),
            ("The probability of each link", "pairs net.csv --observe link --json"),
        ]);

    public static RequestCommand Nodes() => new(
        Verb.Nodes,
        "Test each node.",
        new(hasDraws: false, hasItems: true),
        [
            ("Who is more central than their degree explains?", "nodes net.csv --observe betweenness"),
            ("Who keeps to their group?", "nodes net.csv --nodes groups.csv --observe like-neighbors:group"),
            ("Are a site's species close relatives?", "nodes sites.csv --distances tree.nwk --shuffle right"),
        ]);

    public static RequestCommand Sets() => new(
        Verb.Sets,
        "Test each of some sets of nodes.",
        new(hasDraws: false, hasItems: true),
        [
            ("Are the genes of a set linked more than their degrees explain?", "sets net.csv --sets sets.gmt"),
            ("Are they near a drug's targets?",
                "sets net.csv --sets sets.gmt --observe proximity:drug --shuffle nodes:degree~100"),
        ]);

    public static RequestCommand Stats() => new(
        Verb.Stats,
        "Show how the file was read, and its observables.",
        new(hasReport: false, hasDraws: false),
        [
            ("Was the file read as you meant it?", "stats net.csv"),
            ("The triad census, from two columns", "stats mail.csv --directed --columns from,to --observe triads"),
        ]);

    public static RequestCommand Explore() => new(
        Verb.Explore,
        "List a small space exactly, with its Markov graph's components for each k.",
        new(hasDraws: false),
        [
            ("From which k do switches reach every graph?", "explore small.txt --keep triangles"),
            ("Draw the Markov graph", "explore small.txt --directed --keep cycles3 --report small.html"),
        ]);

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        string path = OneFile(parsed);
        ResultOutput output = results.Read(parsed, terminal, options.Files(path, parsed));
        Request request = options.Read(parsed, terminal, path);
        using var progress = new ProgressBar(terminal, seedIsDrawn: request.Run.Seed is null);
        Answer answer = RequestRunner.For(terminal, progress).Run(request);
        if (answer.Seed is { } seed)
            progress.Finish(seed);
        return output.Write(answer);
    }
}
