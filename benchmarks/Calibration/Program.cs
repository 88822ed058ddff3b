// Runs untuned tests where the truth is known, and prints how often the verdict was right.
// usage: dotnet run -c Release --project benchmarks/Calibration [PART] [SEEDS] [ONLY]
using System.Globalization;
using KSwitch.Benchmarks;

string only = args.ElementAtOrDefault(2) ?? "";
(string Name, int Seeds, Action<int> Run)[] parts =
[
    ("hidden", 2, seeds => Verdicts.OfHiddenParts(seeds, only)),
    ("twins", 2, seeds => Verdicts.OfTwins(seeds, only)),
    ("families", 400, seeds => Families.Run(seeds, only)),
    ("small", 200, SmallSpaces.Run),
    ("weights", 4, seeds => WeightedVerdicts.Run(seeds, only)),
    ("each", 400, seeds => EachItem.Run(seeds, only)),
];
foreach (var (name, seeds, run) in parts.Where(part => args is [] || args[0] == part.Name))
    run(args is [_, var given, ..] ? int.Parse(given, CultureInfo.InvariantCulture) : seeds);
