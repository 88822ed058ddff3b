using System.Runtime.InteropServices;
using KSwitch.Statistics.Local;
using KSwitch.Traces;

namespace KSwitch.Checkpoints.Storage;

/// <summary>The section that holds a <see cref="Survey"/>.</summary>
internal static class SurveyFormat
{
    public static void Write(FieldWriter file, Survey survey)
    {
        var (name, isOfPairs, isOrdered, isCount, byRate, leftCount) = survey.Facts;
        file.Write(name);
        Array.ForEach([isOfPairs, isOrdered, isCount, byRate], file.Write);
        file.Write(leftCount);
        WriteList(file, survey.Items.Nodes);
        WriteList(file, survey.Items.Starts);
        WriteList(file, survey.Items.Partners);
        file.Each(survey.Labels, file.Write);
        WriteList(file, survey.Sums);
        Array.ForEach([survey.Magnitude, survey.Noise.Absolute, survey.Noise.Relative], file.Write);
        Array.ForEach([survey.FitEnd, survey.Target, survey.LeastBlock, survey.Next], file.Write);
        Array.ForEach([survey.Fitted, survey.Samples, survey.Blocks], file.Write);
        Array.ForEach([survey.Progress.IsFull, survey.Progress.IsDone], file.Write);
        WriteList(file, survey.OpenLengths);
        WriteList(file, survey.Reaching);
        WriteList(file, survey.NullLevels);
    }

    public static Survey Read(FieldReader file)
    {
        var survey = new Survey(
            new(file.ReadString(), file.ReadBoolean(), file.ReadBoolean(), file.ReadBoolean(), file.ReadBoolean(),
                file.ReadInt32()),
            new LocalItems(ReadList<int>(file), ReadList<int>(file), ReadList<int>(file)),
            file.Each(file.ReadString),
            ReadList<ItemSums>(file))
        {
            Magnitude = file.ReadDouble(),
            Noise = (file.ReadDouble(), file.ReadDouble()),
            FitEnd = file.ReadInt32(),
            Target = file.ReadInt32(),
            LeastBlock = file.ReadInt32(),
            Next = file.ReadInt32(),
            Fitted = file.ReadInt32(),
            Samples = file.ReadInt32(),
            Blocks = file.ReadInt32(),
            Progress = (file.ReadBoolean(), file.ReadBoolean()),
        };
        ReadList<int>(file).CopyTo(survey.OpenLengths, 0);
        ReadList<long>(file).CopyTo(survey.Reaching, 0);
        ReadList<long>(file).CopyTo(survey.NullLevels, 0);
        return survey;
    }

    private static void WriteList<T>(FieldWriter file, T[] items)
        where T : struct
    {
        file.Write(items.Length);
        file.Write(MemoryMarshal.AsBytes(items.AsSpan()));
    }

    private static T[] ReadList<T>(FieldReader file)
        where T : struct
    {
        var items = new T[file.ReadInt32()];
        file.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }
}
