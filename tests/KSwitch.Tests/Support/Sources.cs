using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace KSwitch.Tests;

/// <summary>The compiler's own reading of a project in src. Paths are relative to the project.</summary>
internal static class Sources
{
    public static SyntaxTree[] Parse(string project)
    {
        string root = Repository.PathOf($"src/{project}");
        return [.. Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories).Select(path =>
            CSharpSyntaxTree.ParseText(
                File.ReadAllText(path), path: Path.GetRelativePath(root, path).Replace('\\', '/')))];
    }

    public static Compilation Compile(string project)
    {
        SyntaxTree[] trees = Parse(project);
        var implicitUsings = CSharpSyntaxTree.ParseText(string.Concat(
            "System System.Collections.Generic System.IO System.Linq System.Threading".Split(' ')
                .Select(name => $"global using {name};")));
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != project)
            .Select(path => MetadataReference.CreateFromFile(path));
        CSharpCompilationOptions options = new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true);
        return CSharpCompilation.Create(project, [.. trees, implicitUsings], references, options);
    }
}
