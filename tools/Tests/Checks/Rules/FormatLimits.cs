using Mono.Cecil;
using Mono.Cecil.Cil;

namespace LedController.Checks;

/// <summary>Keeps an assembly a sixteenth below each limit of the .pe format. The metadata processor silently cuts most of them off.</summary>
public static class FormatLimits
{
    public static IEnumerable<Finding> Check(ModuleDefinition module) =>
        from measure in Measure(module).Concat(module.GetTypes().SelectMany(Measure)).Concat(module.Methods().SelectMany(Measure))
        let budget = measure.Limit - (measure.Limit / 16)
        where measure.Value > budget
        select new Finding(measure.Rule, measure.Where, $"{measure.Value} is over the budget of {budget}; the format holds {measure.Limit}");

    private static IEnumerable<Measurement> Measure(ModuleDefinition module)
    {
        TableSizes sizes = TableSizes.Of(module);
        string name = module.Assembly.Name.Name;
        yield return new("byte-code-bytes", name, sizes.ByteCodeBytes, ushort.MaxValue);
        yield return new("string-bytes", name, sizes.StringBytes, ushort.MaxValue);
        yield return new("signature-bytes", name, sizes.SignatureBytes, ushort.MaxValue);
    }

    private static IEnumerable<Measurement> Measure(TypeDefinition type)
    {
        string name = type.ShortName();
        yield return new("virtual-methods", name, type.Methods.Count(method => method.IsVirtual));
        yield return new("instance-methods", name, type.Methods.Count(method => !method.IsVirtual && !method.IsStatic));
        yield return new("static-methods", name, type.Methods.Count(method => method.IsStatic));
        yield return new("instance-fields", name, type.Fields.Count(field => !field.IsStatic));
        yield return new("static-fields", name, type.Fields.Count(field => field.IsStatic && !field.HasConstant));
        yield return new("interfaces", name, type.Interfaces.Count);
    }

    private static IEnumerable<Measurement> Measure(MethodDefinition method)
    {
        string name = method.ShortName();
        yield return new("arguments", name, method.Parameters.Count + (method.HasThis ? 1 : 0));
        if (method.HasBody)
        {
            yield return new("locals", name, method.Body.Variables.Count);
            yield return new("stack-depth", name, method.Body.MaxStackSize);
            yield return new("exception-handlers", name, method.Body.ExceptionHandlers.Count);
            yield return new("switch-targets", name, method.Body.Instructions.Max(instruction => instruction.BranchTargets().Length));
            yield return new("branch-bytes", name, LongestBranch(method.Body), short.MaxValue);
        }
    }

    private static int LongestBranch(MethodBody body)
    {
        Dictionary<Instruction, int> offsets = [];
        int offset = 0;
        foreach (Instruction instruction in body.Instructions)
        {
            offsets[instruction] = offset;
            offset += TableSizes.SizeOf(instruction);
        }

        return body.Instructions.SelectMany(branch => branch.BranchTargets().Select(target => Math.Abs(offsets[target] - offsets[branch]))).DefaultIfEmpty().Max();
    }

    private sealed record Measurement(string Rule, string Where, int Value, int Limit = byte.MaxValue);
}
