// Runs untuned tests where the truth is known, and prints how often the verdict was right.
// usage: dotnet run -c Release --project benchmarks/Calibration [PART] [SEEDS] [ONLY]
// For the part "crossed", SEEDS is the seconds that a run may take.
using System.Globalization;
using KSwitch.Benchmarks;

string only = args.ElementAtOrDefault(2) ?? "";
(string Name, int Seeds, Action<int> Run)[] parts =
[
    ("hidden", 2, seeds => Verdicts.OfHiddenParts(seeds, only)),
    ("twins", 2, seeds => Verdicts.OfTwins(seeds, only)),
    ("traps", 2, seeds => Verdicts.OfTraps(seeds, only)),
    ("crossed", 3, seconds => Crossings.Run(seconds, only)),
    ("families", 400, seeds => Families.Run(seeds, only)),
    ("small", 200, SmallSpaces.Run),
    ("weights", 4, seeds => WeightedVerdicts.Run(seeds, only)),
    ("each", 400, seeds => EachItem.Run(seeds, only)),
];
foreach (var (name, seeds, run) in parts.Where(part => args is [] || args[0] == part.Name))
    run(args is [_, var given, ..] ? int.Parse(given, CultureInfo.InvariantCulture) : seeds);
