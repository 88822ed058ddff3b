using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Traces;
using KSwitch.Walks;

namespace KSwitch.Checkpoints.Storage;

/// <summary>
/// A body made of named sections. A walk's chains follow it, and a chain's further sections follow it.
/// </summary>
/// <remarks>
/// A section's layout never changes. What is new gets a section of its own, and a file without that section must
/// stand for what was so before.
/// </remarks>
internal static class Format2
{
    public static void Write(FieldWriter file, RunState state)
    {
        file.Section("run", () =>
        {
            file.Write(state.Header);
            file.Write(state.Request);
            file.Each(state.Columns, file.Write);
        });
        file.Section("column-facts", () => Array.ForEach(state.Columns, column =>
        {
            file.Write(column.IsInvariant);
            file.Write(column.Tolerance);
            file.Write(column.Resolution);
        }));
        if (state.Columns.Any(column => column.IsRevised))
            file.Section("revised", () => Array.ForEach(state.Columns, column => file.Write(column.IsRevised)));
        if (state.Request.Criterion is var criterion && criterion != Criterion.Usual)
        {
            file.Section("criterion", () =>
            {
                file.Write(criterion.Alpha);
                file.Write(criterion.ByFalseDiscoveries);
            });
        }

        if (state.Header.Graph.Dialect is { } dialect)
            file.Section("dialect", () => file.Write(dialect));
        if (state.Header.Graph.Assumptions is [_, ..] assumptions)
            file.Section("assumption-messages", () => file.Each(assumptions, file.WriteMessage));
        if (state.Header.Graph.Weighting is { } weighting)
        {
            file.Section("weights", () =>
            {
                file.Write(weighting.Column);
                file.Write(weighting.AreCounts);
                file.Write(weighting.Total);
            });
        }

        if (state.Header.Graph.Free != Free.None)
            file.Section("free", () => file.Write((int)state.Header.Graph.Free));
        if (state.Header.Graph.Shuffle is { } shuffle)
            file.Section("shuffle", () => file.Write(shuffle));
        file.Section("progress", () => file.WriteProgress(state));
        file.Section("note-messages", () => file.Each(state.Notes, file.WriteMessage));
        if (state.Readings is { } readings)
            file.Section("readings", () => file.Each(readings, file.Write));
        if (state.CarriedFingerprint is { } carried)
            file.Section("carried", () => file.Write(carried));
        if (state.Survey is { } survey)
            file.Section("survey", () => SurveyFormat.Write(file, survey));
        if (state.Survey?.Facts.Sets is { } sets)
            file.Section("sets", () => file.Write(sets));
        state.Ensembles.ForEach(ensemble => Write(file, "walk", ensemble));
        state.Retired.ForEach(ensemble => Write(file, "retired-walk", ensemble));
        if (state.SerialTest is { } test)
            Write(file, "exact-test", test);
        if (state.Fallback is { } fallback)
            Write(file, "fallback-test", fallback);
        if (state.Audit is { } audit)
            file.Section("audit", () => file.Write(audit, state.AuditsFailed));
        if (state.Audit is { HasOtherPhase: true })
            file.Section("other-phase", () => { });
        if (state.Audit is { Unproven: > 0 and var unproven })
            file.Section("unproven", () => file.Write(unproven));
        if (state.Condensation is { } condensed)
        {
            file.Section("cliques", () =>
            {
                file.Write(condensed.NetworksLargest);
                file.Each(condensed.Chains, sizes => file.Each(sizes, file.Write));
            });
        }
    }

    /// <exception cref="InvalidDataException">A section is unknown. The message is its name.</exception>
    public static RunState Read(FieldReader file)
    {
        string NextSection() => (file.ReadString(), file.ReadInt64()).Item1;
        RunState state = NextSection() is var first && first == "run"
            ? file.ReadRun()
            : throw new InvalidDataException(first);
        List<Chain> chains = [];
        Ensemble ReadEnsemble() => file.ReadStage(file.ReadWalk() with { Signature = file.ReadString() }, chains = []);
        Column ReadFacts(Column column) => column with
        {
            IsInvariant = file.ReadBoolean(),
            Tolerance = file.ReadInt64(),
            Resolution = file.ReadDouble(),
        };
        void AmendHeld(Func<Units, Units> read) =>
            chains[^1].Persistence = chains[^1].Persistence with { Held = read(chains[^1].Persistence.Held!) };
        Message ReadText() => file.ReadString();
        void Amend(Func<GraphSummary, GraphSummary> read) =>
            state.Header = state.Header with { Graph = read(state.Header.Graph) };
        Dictionary<string, Action> sections = new()
        {
            ["column-facts"] = () => state.Columns = Array.ConvertAll(state.Columns, ReadFacts),
            ["revised"] = () =>
                state.Columns = Array.ConvertAll(state.Columns, each => each with { IsRevised = file.ReadBoolean() }),
            ["criterion"] = () =>
                state.Request = state.Request with { Criterion = new(file.ReadDouble(), file.ReadBoolean()) },
            ["dialect"] = () => Amend(graph => graph with { Dialect = file.ReadString() }),
            ["assumptions"] = () => Amend(graph => graph with { Assumptions = file.Each(ReadText) }),
            ["assumption-messages"] = () => Amend(graph => graph with { Assumptions = file.Each(file.ReadMessage) }),
            ["weights"] = () => Amend(graph =>
                graph with { Weighting = new(file.ReadString(), file.ReadBoolean(), file.ReadDouble()) }),
            ["free"] = () => Amend(graph => graph with { Free = (Free)file.ReadInt32() }),
            ["shuffle"] = () => Amend(graph => graph with { Shuffle = file.ReadString() }),
            ["progress"] = () => file.ReadProgress(state),
            ["notes"] = () => state.Notes.AddRange(file.Each(ReadText)),
            ["note-messages"] = () => state.Notes.AddRange(file.Each(file.ReadMessage)),
            ["readings"] = () => state.Readings = [.. file.Each(file.ReadDouble)],
            ["carried"] = () => state.CarriedFingerprint = file.ReadUInt64(),
            ["survey"] = () => state.Survey = SurveyFormat.Read(file),
            ["sets"] = () => state.Survey!.Facts = state.Survey.Facts with { Sets = file.ReadUInt64() },
            ["walk"] = () => state.Ensembles.Add(ReadEnsemble()),
            ["retired-walk"] = () => state.Retired.Add(ReadEnsemble()),
            ["exact-test"] = () => state.SerialTest = ReadEnsemble(),
            ["fallback-test"] = () => state.Fallback = ReadEnsemble(),
            ["audit"] = () => (state.Audit, state.AuditsFailed) = (file.ReadAudit(), file.ReadInt32()),
            ["other-phase"] = () => state.Audit = (state.Audit ?? AuditResult.Clean) with { HasOtherPhase = true },
            ["unproven"] = () => state.Audit = (state.Audit ?? AuditResult.Clean) with { Unproven = file.ReadInt32() },
            ["cliques"] = () =>
                state.Condensation = new(file.ReadInt32(), file.Each(() => file.Each(file.ReadInt32).ToArray())),
            ["deciding"] = () => state.Ensembles[^1].IsDeciding = true,
            ["independent"] = () => state.Ensembles[^1].Walk = state.Ensembles[^1].Walk with { IsIndependent = true },
            ["start-overlap"] = () => chains[^1].StartOverlap = file.ReadDouble(),
            ["persistence"] = () => chains[^1].Persistence = file.ReadPersistence(),
            ["held-loads"] = () => AmendHeld(held => held with { Marks = file.ReadHeld() }),
            ["loaded-links"] = () => AmendHeld(held => held with { Loads = [.. file.Each(file.ReadLoadedLink)] }),
            ["stubborn-regions"] = () =>
                chains[^1].Persistence = chains[^1].Persistence with { Stubborn = [.. file.Each(file.ReadRegion)] },
            ["chain"] = () => chains.Add(file.ReadChain(hasCounts: false)),
            ["counted-chain"] = () => chains.Add(file.ReadChain(hasCounts: true)),
            ["far-search"] = () =>
                chains[^1].FarProgress = new(file.ReadEdges(), file.ReadInt64(), [.. file.Each(file.ReadDouble)]),
        };
        for (long end = file.BaseStream.Length; file.BaseStream.Position < end;)
        {
            string name = NextSection();
            (sections.GetValueOrDefault(name) ?? throw new InvalidDataException(name))();
        }

        return state;
    }

    private static void Write(FieldWriter file, string section, Ensemble ensemble)
    {
        file.Section(section, () =>
        {
            file.Write(ensemble.Walk);
            file.Write(ensemble.Walk.Signature);
            file.WriteStage(ensemble);
        });
        if (ensemble.IsDeciding && section == "walk")
            file.Section("deciding", () => { });
        if (ensemble.Walk.IsIndependent && section == "walk")
            file.Section("independent", () => { });
        foreach (Chain chain in ensemble.Chains)
        {
            lock (chain.Gate)
                Write(file, chain);
        }
    }

    private static void Write(FieldWriter file, Chain chain)
    {
        file.Section(chain.Graph.Counts is null ? "chain" : "counted-chain", () => file.Write(chain));
        file.Section("start-overlap", () => file.Write(chain.StartOverlap));
        if (chain.Persistence.Held is not null)
            file.Section("persistence", () => file.Write(chain.Persistence));
        if (chain.Persistence.Held?.Marks is { } marks)
        {
            file.Section("held-loads", () =>
            {
                file.Write(marks.Length);
                file.Write(marks);
            });
        }

        if (chain.Persistence.Held?.Loads is { } loads)
            file.Section("loaded-links", () => file.Each(loads, file.Write));
        if (chain.Persistence.Stubborn is [_, ..] stubborn)
            file.Section("stubborn-regions", () => file.Each(stubborn, file.Write));
        if (chain.FarProgress is { } search)
        {
            file.Section("far-search", () =>
            {
                file.Write(search.Edges);
                file.Write(search.Steps);
                file.Each(search.Measures, file.Write);
            });
        }
    }
}
