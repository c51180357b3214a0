using System.Text.RegularExpressions;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace LedController.Checks;

/// <summary>Finds C# that compiles against nanoFramework's mscorlib, yet fails or behaves differently on nanoCLR.</summary>
public static partial class LanguageRules
{
    private static readonly Code[] UnsupportedCodes =
    [
        Code.Arglist, Code.Calli, Code.Ckfinite, Code.Cpblk, Code.Initblk, Code.Jmp,
        Code.Localloc, Code.Mkrefany, Code.Readonly, Code.Refanytype, Code.Refanyval,
    ];

    public static IEnumerable<Finding> Check(ModuleDefinition module) =>
        module.GetTypes().SelectMany(CheckType)
            .Concat(module.Methods().SelectMany(CheckMethod))
            .Concat(module.GetTypes().SelectMany(CheckAttributes))
            .Distinct();

    private static IEnumerable<Finding> CheckType(TypeDefinition type) =>
        type.GenericParameters.Concat(type.Interfaces.Select(entry => entry.InterfaceType)).Append(type.BaseType).OfType<TypeReference>()
            .SelectMany(used => CheckUse(type, used))
            .Concat(type.Fields.SelectMany(field => CheckUse(field, field.FieldType)));

    private static IEnumerable<Finding> CheckMethod(MethodDefinition method)
    {
        if (method is { DeclaringType.IsInterface: true, HasBody: true })
        {
            yield return new("interface-body", method.ShortName(), "nanoCLR never looks for a method's body in an interface; use an abstract class");
        }

        if ((!method.IsVirtual || method.IsNewSlot) && method.DeclaringType.WithBases().Skip(1).SelectMany(type => type.Methods).Any(hidden => hidden.IsVirtual && hidden.Matches(method)))
        {
            yield return new("hidden-virtual", method.ShortName(), "it hides a virtual method, and nanoCLR would call it as an override; rename it");
        }

        IEnumerable<TypeReference> types = method.SignatureTypes().Concat(method.GenericParameters).Concat(method.Locals()).Concat(method.Instructions().SelectMany(OperandTypes));
        foreach (Finding finding in types.SelectMany(type => CheckUse(method, type)).Concat(method.Instructions().SelectMany(instruction => CheckInstruction(method, instruction))))
        {
            yield return finding;
        }
    }

    private static IEnumerable<TypeReference> OperandTypes(Instruction instruction) => instruction.Operand switch
    {
        TypeReference type => [type],
        FieldReference field => [field.DeclaringType, field.FieldType],
        MethodReference method => [method.DeclaringType, .. method.SignatureTypes(), .. method.GetElementMethod().GenericParameters],
        _ => [],
    };

    private static IEnumerable<Finding> CheckUse(MemberReference user, TypeReference used) =>
        used.WithElements().Select(type => type switch
        {
            GenericInstanceType or GenericParameter => new Finding("generic", user.ShortName(), $"nanoCLR has no generics ({type.Name}); declare a type or delegate of your own"),
            ArrayType { Rank: > 1 } => new("multi-dimensional-array", user.ShortName(), $"nanoCLR has no {type.Name}; use a jagged or a flat array"),
            PointerType or FunctionPointerType => new("pointer", user.ShortName(), "nanoCLR has no pointers; use an array and an offset"),
            { IsNested: true } and not TypeDefinition when type.IsEnum() && type.Resolve().Module != user.Module =>
                new("nested-enum", user.ShortName(), $"the metadata processor can lose {type.ShortName()}, an enum nested in another assembly's class; declare it in the namespace"),
            _ => null,
        }).OfType<Finding>();

    private static IEnumerable<Finding> CheckInstruction(MethodDefinition method, Instruction instruction)
    {
        OpCode opCode = instruction.OpCode;
        if (UnsupportedCodes.Contains(opCode.Code))
        {
            yield return new("unsupported-instruction", method.ShortName(), $"nanoCLR fails on the instruction {opCode.Name}");
        }

        // The compiler uses conv.ovf.i for any 64-bit array index, checked or not.
        if (opCode.Name.Contains(".ovf", StringComparison.Ordinal) && opCode.Code is not (Code.Conv_Ovf_I or Code.Conv_Ovf_I_Un))
        {
            yield return new("checked", method.ShortName(), "nanoCLR ignores `checked`; compare with the limit instead");
        }

        if (opCode.Code == Code.Ldftn && instruction.Operand is MethodReference { HasThis: false } && instruction.Previous.OpCode.Code != Code.Ldnull)
        {
            yield return new("extension-delegate", method.ShortName(), "nanoCLR drops the first argument of an extension method that is made a delegate; use a lambda");
        }

        if (opCode.Code == Code.Sizeof)
        {
            yield return new("sizeof", method.ShortName(), "on nanoCLR, sizeof a struct gives the size of a heap block");
        }

        if (opCode.Code is Code.Box or Code.Constrained && instruction.Operand is TypeReference type && type.IsEnum() && BecomesText(instruction))
        {
            yield return new("enum-text", method.ShortName(), $"nanoCLR prints a {type.Name} as its number; write the name out, or cast it to int");
        }

        if (opCode.Code == Code.Newarr && instruction.Operand is TypeReference { MetadataType: MetadataType.String } && !IsFilledAtOnce(instruction))
        {
            yield return new("unset-string", method.ShortName(), "on nanoCLR an unset element of a string[] is not null, and comparing it crashes; use an initialiser or an object[]");
        }

        foreach (string format in NumberFormats(method, instruction).Where(format => !SupportedFormat().IsMatch(format)))
        {
            yield return new("number-format", method.ShortName(), $"nanoCLR knows the number formats D, F, G, N and X only, not \"{format}\"");
        }
    }

    // An initialiser or params array has a constant length, and then `dup; ldc index` before each element that is not null.
    private static bool IsFilledAtOnce(Instruction newArray)
    {
        int stored = 0;
        int? length = newArray.Previous.Constant();
        for (Instruction? next = newArray.Next; next is not null && stored < length; next = next.Next)
        {
            if (next.OpCode.Code == Code.Dup && next.Next.Constant() == stored)
            {
                stored++;
            }
            else if (stored == 0)
            {
                break;
            }
        }

        return stored == length;
    }

    // Follows the boxed value to the call that takes it, alone or in a params array, by counting the stack.
    private static bool BecomesText(Instruction instruction)
    {
        int depth = 1;
        for (Instruction? next = instruction.Next; next is not null && next.OpCode.FlowControl is FlowControl.Next or FlowControl.Call or FlowControl.Meta; next = next.Next)
        {
            MethodReference? callee = next.Callee();
            int pops = callee is null ? Slots(next.OpCode.StackBehaviourPop) : callee.Parameters.Count + (callee.HasThis && next.OpCode.Code != Code.Newobj ? 1 : 0);
            if (next.OpCode.Code == Code.Stelem_Ref && depth == 1)
            {
                continue;
            }

            if (pops >= depth && next.OpCode.Code != Code.Dup)
            {
                return callee is { Name: "ToString" } or { DeclaringType.FullName: "System.String", Name: "Concat" or "Format" };
            }

            depth += (callee is null ? Slots(next.OpCode.StackBehaviourPush) : callee.ReturnType.Name == "Void" && next.OpCode.Code != Code.Newobj ? 0 : 1) - pops;
        }

        return false;
    }

    // Cecil names each behaviour after its slots, such as Popref_popi_popi.
    private static int Slots(StackBehaviour behaviour) => behaviour is StackBehaviour.Pop0 or StackBehaviour.Push0 ? 0 : behaviour.ToString().Split('_').Length;

    private static IEnumerable<string> NumberFormats(MethodDefinition method, Instruction instruction)
    {
        if (instruction.Operand is not string literal)
        {
            return [];
        }

        if (instruction.Next.Callee() is { Name: "ToString", DeclaringType: var type } && type.Resolve().IsPrimitive)
        {
            return [literal];
        }

        MatchCollection holes = FormatHole().Matches(literal);
        return holes.Count > 0 && method.Instructions().Any(other => other.Callee() is { Name: "Format", DeclaringType.FullName: "System.String" })
            ? holes.Select(hole => hole.Groups[1].Value)
            : [];
    }

    // Some values are lost in the image (named ones, enums, typed arrays), and the rest are read unreliably.
    private static IEnumerable<Finding> CheckAttributes(TypeDefinition type) =>
        from owner in type.Fields.Concat<IMemberDefinition>(type.Methods).Prepend(type)
        from attribute in owner.CustomAttributes
        where attribute.AttributeType.Namespace.Split('.')[0] is not ("System" or "Microsoft")
        where attribute.HasConstructorArguments || attribute.HasProperties || attribute.HasFields
        select new Finding("attribute-argument", ((MemberReference)owner).ShortName(), $"{attribute.AttributeType.Name} has arguments, so reading it throws now and then on a board-sized heap");

    [GeneratedRegex(@"^([DFGNX]\d*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex SupportedFormat();

    [GeneratedRegex(@"\{\d+(?:,-?\d+)?:([^}]*)\}")]
    private static partial Regex FormatHole();
}
