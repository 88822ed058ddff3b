using KSwitch.Formats.Tables;
using KSwitch.Runs;
using KSwitch.Traces;

namespace KSwitch.Cli.Results;

/// <summary>What came of a request, before a front end gives it a form.</summary>
/// <param name="Seed">That of a run that has ended; null where no chains have run.</param>
internal abstract record Answer(long? Seed = null)
{
    public sealed record Tested(TestResult Result, RunState State) : Answer(Result.Seed);

    public sealed record TestedEach(LocalResult Result) : Answer(Result.Seed);

    public sealed record Studied(StudyResult Result, Covariates? Covariates) : Answer(Result.Seed)
    {
        /// <summary>For each network, its place among those that a client gave, of which a folder is one.</summary>
        public int[] Given { get; init; } = [];
    }

    public sealed record Measured(string? Source, Graph Graph, Estimate[] Values) : Answer;

    public sealed record Explored(RunHeader Header, Exploration Space) : Answer;

    /// <summary>Samples may be too many to hold, so the chains run only as the front end takes them.</summary>
    /// <param name="Model">What they are drawn from.</param>
    /// <param name="Count">The number of samples.</param>
    /// <param name="Start">Gives the options of a run that starts now.</param>
    public sealed record Samples(NullModel Model, int Count, Func<RunOptions> Start) : Answer
    {
        /// <summary>Throws if the chains do not settle.</summary>
        public IEnumerable<Graph> Trusted() => Model.Sample(Count, Start());

        /// <summary>Hands over what there is, with each graph's index. The summary says how far to trust it.</summary>
        public SampleSummary Into(Action<int, Graph> write) => Model.SampleInto(Count, Start(), write);
    }
}
