using KSwitch.Cli.Options;
using KSwitch.Cli.Output;
using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Messages;
using KSwitch.Runs;
using KSwitch.Statistics;
using KSwitch.Statistics.Local;
using KSwitch.Studies;
using KSwitch.Traces;

namespace KSwitch.Cli.Commands;

/// <summary>The one place that carries out requests. It knows of its front end only what it is given here.</summary>
internal sealed class RequestRunner(Action<Message> warn, Action<RunProgress> progress)
{
    /// <summary>The command line, for checkpoints and reports.</summary>
    public string? Command { get; init; }

    /// <summary>Told the network once it is known to fit the model, before anything is measured.</summary>
    public Action<Graph, NullModel?>? OnNetwork { get; init; }

    /// <summary>Cancels a listing, which has nothing to report until it ends.</summary>
    public CancellationToken Abandon { get; init; }

    /// <summary>Called as chains start. Its token stops them, and what they have is reported.</summary>
    public Func<CancellationToken>? Stop { get; init; }

    /// <summary>For the tool. Until chains start, a signal simply ends the process.</summary>
    public static RequestRunner For(Terminal terminal, ProgressBar bar) =>
        new(bar.Warn, bar.Show) { Command = terminal.CommandLine, Stop = terminal.CatchInterrupts };

    public Answer Run(Request request)
    {
        Graph graph = request.Network.Read(request.Network.Options);
        foreach (Message warning in graph.Provenance.Warnings)
            warn(warning);
        NullModel? model = request.Verb == Verb.Stats ? null : request.Network.Narrow(request.Model.Of(graph));
        OnNetwork?.Invoke(graph, model);
        return model is null ? Measure(request, graph) : request.Verb switch
        {
            Verb.Test => Test(request, model),
            Verb.Sample => new Answer.Samples(model, request.Run.Samples ?? 1, () => Start(request)),
            Verb.Explore => Explore(request, model),
            _ => TestEach(request, model),
        };
    }

    /// <param name="request">The request.</param>
    /// <param name="own">The client's statistics, for a run by its number, its seed and its model.</param>
    /// <param name="ended">Told of each run as it ends.</param>
    public Answer.Studied Run(
        StudyRequest request,
        Func<int, long, NullModel, IEnumerable<Statistic>>? own = null,
        Action<StudyItem>? ended = null)
    {
        foreach (Message warning in request.Covariates?.Warnings ?? [])
            warn(warning);
        var (each, common) = (request.Each, request.Each.Model);
        var runner = new StudyRunner(request.Study, each.Observe, Start(each))
        {
            BesideUsual = each.BesideUsual,
            Common = $"{string.Join(',', common.Keep)} {common.Free} {common.Labelling} {common.Listed.Count}"
                + common.Shuffle,
            Own = own,
            OnEnd = ended,
            Describe = error => Failure.Describe(error).Message,
        };
        return new(runner.Run(), request.Covariates);
    }

    private static IReadOnlyList<Statistic> StatisticsOf(Request request, Graph graph) =>
        request.Observe.Count > 0 ? request.Observe : [.. Statistic.DefaultsFor(graph), .. request.BesideUsual];

    private RunOptions Start(Request request) => request.Run with
    {
        Command = Command,
        Source = request.Network.Name,
        Progress = progress,
        Warn = warn,
        Cancellation = Stop?.Invoke() ?? Abandon,
    };

    private Answer.Tested Test(Request request, NullModel model)
    {
        RunState? state = null;
        TestResult result = model.Test(
            StatisticsOf(request, model.Starter), Start(request) with { Ended = ended => state = ended });
        return new(result, state!);
    }

    private Answer.TestedEach TestEach(Request request, NullModel model)
    {
        LocalStatistic statistic = request.OfSets?.Invoke(model.Starter)[0] ?? request.Items.Statistic
            ?? LocalCatalog.DefaultFor(model.Starter, ofPairs: request.Verb == Verb.Pairs);
        return new(model.TestEach(statistic, request.Items.Of(model.Starter, statistic.Scope), Start(request)));
    }

    private Answer.Explored Explore(Request request, NullModel model)
    {
        var statistics = StatisticsOf(request, model.Starter);
        Exploration space = model.Explore(statistics, Abandon);
        Array.ForEach(Cautions.Of(model, Statistic.Bind(statistics, model.Starter), Abandon), warn);
        return new(model.Header(request.Network.Name, Command), space);
    }

    private Answer.Measured Measure(Request request, Graph graph)
    {
        var (view, observables) = (new GraphView(graph), Statistic.Bind(StatisticsOf(request, graph), graph));
        Array.ForEach(Cautions.Of(graph, observables), warn);
        return new(request.Network.Name, graph, Array.ConvertAll(observables, Observe));

        Estimate Observe(Observable observable)
        {
            long? count = observable.Count?.Invoke(view);
            return new() { Name = observable.Name, Observed = count ?? observable.Value(view), ObservedCount = count };
        }
    }
}
