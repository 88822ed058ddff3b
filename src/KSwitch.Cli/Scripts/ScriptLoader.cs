using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using KSwitch.Messages;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

namespace KSwitch.Cli.Scripts;

/// <summary>Compiles and runs a user's script. No other class names the compiler, which is slow to start.</summary>
internal static class ScriptLoader
{
    private const int MostErrors = 5;
    private const int LargestScript = 1 << 20;

    public static Definitions Load(string path)
    {
        if (new FileInfo(path) is not { Exists: true } file)
            throw new KSwitchException($"Cannot read {path}: there is no such script. Check the name and folder.");
        if (file.Length > LargestScript)
            throw new KSwitchException($"The script {path} is past the limit of 1 MB. Check that it is a C# script.");

        if (LacksOpenSsl())
        {
            throw new KSwitchException(
                "The C# compiler needs OpenSSL, which this machine lacks. Install it (libssl3 on Debian and Ubuntu), "
                + "or write the statistic in Python or R.");
        }

        var script = Compile(file.FullName);
        var globals = new ScriptGlobals(path);
        try
        {
            script.RunAsync(globals).GetAwaiter().GetResult();
        }
        catch (Exception error)
        {
            throw ScriptFault.Of(error, path);
        }

        if (globals.Statistics.Count + globals.Constraints.Count + globals.Locals.Count == 0)
            throw new KSwitchException($"{path} defines nothing. Call Define(\"name\", g => ...) in it.");
        return new(globals.Statistics, globals.Constraints, Identity(script)) { Locals = globals.Locals };
    }

    /// <summary>The compiler hashes what it reads, for which the runtime on Linux needs it, or aborts.</summary>
    private static bool LacksOpenSsl() => OperatingSystem.IsLinux()
        && Environment.GetEnvironmentVariable("DOTNET_OPENSSL_VERSION_OVERRIDE") is null
        && !"3 1.1 1.0.2 1.0.0 10".Split(' ').Any(version => NativeLibrary.TryLoad($"libssl.so.{version}", out _));

    private static Script<object> Compile(string path)
    {
        var options = ScriptOptions.Default
            .WithFilePath(path)
            .WithFileEncoding(Encoding.UTF8)
            .WithEmitDebugInformation(true)
            .WithOptimizationLevel(OptimizationLevel.Release)
            .AddReferences(typeof(Graph).Assembly)
            .AddImports("System", "System.Collections.Generic", "System.IO", "System.Linq", "KSwitch");
        var script = CSharpScript.Create(File.ReadAllText(path), options, typeof(ScriptGlobals));
        Message[] errors = [.. script.Compile()
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            .Select(error => Describe(error, path))
            .Distinct()
            .Take(MostErrors)];
        return errors.Length == 0
            ? script
            : throw new KSwitchException(
                "The script does not compile." + Message.Concat(errors.Select(error => "\n" + error)));
    }

    private static Message Describe(Diagnostic error, string script)
    {
        var place = error.Location.GetLineSpan();
        string cause = $"{error.GetMessage(CultureInfo.InvariantCulture)} ({error.Id})";
        return ScriptFault.At(place.Path ?? script, place.StartLinePosition.Line + 1, cause);
    }

    /// <summary>Covers the files that the script brings in with #load too.</summary>
    private static string Identity(Script script)
    {
        string source = string.Join('\0', script.GetCompilation().SyntaxTrees.Select(tree => tree.ToString()));
        return $"script {XxHash128.HashToUInt128(Encoding.UTF8.GetBytes(source.ReplaceLineEndings("\n"))):x32}";
    }
}
