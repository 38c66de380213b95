using Ackermann.DeviceChecks.Code;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Ackermann.DeviceChecks.Tests;

/// <summary>A few lines of C#, compiled as board code is: version 9, optimised, against the real mscorlib.</summary>
internal sealed class Snippet : IDisposable
{
    public const string AssemblyName = "Snippet";

    private static readonly string CoreLibrary = Path.Combine(BoardCode.BuiltFolder, "mscorlib.dll");
    private static readonly MetadataReference CoreReference = MetadataReference.CreateFromFile(CoreLibrary);

    private readonly ScratchFolder _folder = new();

    public Snippet(string source)
    {
        SyntaxTree tree = CSharpSyntaxTree.ParseText(
            "using System; " + source, new(LanguageVersion.CSharp9), "Snippet.cs", System.Text.Encoding.UTF8);
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, allowUnsafe: true);

        using FileStream assembly = File.Create(_folder.PathOf(AssemblyName + ".dll"));
        using FileStream symbols = File.Create(_folder.PathOf(AssemblyName + ".pdb"));
        EmitResult result = CSharpCompilation.Create(AssemblyName, [tree], [CoreReference], options)
            .Emit(assembly, symbols, options: new(debugInformationFormat: DebugInformationFormat.PortablePdb));

        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        File.Copy(CoreLibrary, _folder.PathOf("mscorlib.dll"));
    }

    public string Folder => _folder.PathOf("");

    public void Dispose() => _folder.Dispose();
}
