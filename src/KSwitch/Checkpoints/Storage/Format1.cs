using KSwitch.Traces;
using KSwitch.Walks;

namespace KSwitch.Checkpoints.Storage;

/// <summary>Reads a body in format 1: the records of format 2 in a fixed order, without sections.</summary>
internal static class Format1
{
    public static RunState Read(FieldReader file)
    {
        Ensemble ReadEnsemble()
        {
            // Its default walks have only a name, which cannot show that they are today's.
            WalkFacts walk = file.ReadWalk();
            string signature = walk.IsPapers ? Kernel.PapersSignature : "";
            List<Chain> ReadChains() => file.Each(() => file.ReadChain(hasCounts: false));
            return file.ReadStage(walk with { Signature = signature }, ReadChains());
        }

        RunState state = file.ReadRun();
        state.Ensembles.AddRange(file.Each(ReadEnsemble));
        state.SerialTest = file.Each(ReadEnsemble).SingleOrDefault();
        file.ReadProgress(state);
        return state;
    }
}
