using System.Text;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace LedController.Checks;

/// <summary>
/// The sizes of an assembly's three 64 KiB tables in the .pe format. Byte code is counted as the metadata processor writes it.
/// The other two are upper bounds, since it also drops well-known names and overlaps signatures.
/// </summary>
public sealed record TableSizes(int ByteCodeBytes, int StringBytes, int SignatureBytes)
{
    public static TableSizes Of(ModuleDefinition module) => new(
        module.Methods().Where(method => method.HasBody).Sum(method => method.Body.Instructions.Sum(SizeOf) + HandlerBytes(method.Body)),
        Strings(module).Distinct().Sum(text => Encoding.UTF8.GetByteCount(text) + 1),
        Signatures(module).Distinct().Sum(signature => signature.Bytes));

    /// <summary>Gives an instruction's size in the .pe format, where tokens and long branches take 16 bits.</summary>
    internal static int SizeOf(Instruction instruction) => instruction.OpCode.OperandType switch
    {
        OperandType.InlineSwitch => instruction.OpCode.Size + 1 + (2 * instruction.BranchTargets().Length),
        OperandType.InlineBrTarget or OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineString or OperandType.InlineType => instruction.OpCode.Size + 2,
        _ => instruction.GetSize(),
    };

    private static int HandlerBytes(MethodBody body) => body.HasExceptionHandlers ? (12 * body.ExceptionHandlers.Count) + 1 : 0;

    private static IEnumerable<FieldDefinition> Fields(ModuleDefinition module) => module.GetTypes().SelectMany(type => type.Fields).Where(field => !field.HasConstant);

    private static IEnumerable<string> Strings(ModuleDefinition module) =>
    [
        module.Assembly.Name.Name,
        .. module.AssemblyReferences.Select(reference => reference.Name),
        .. module.GetTypes().Concat(module.GetTypeReferences()).SelectMany(type => new[] { type.Namespace, type.Name }),
        .. module.GetMemberReferences().Concat(Fields(module)).Concat(module.Methods()).Select(member => member.Name),
        .. module.Methods().SelectMany(method => method.Instructions()).Select(instruction => instruction.Operand).OfType<string>(),
    ];

    // Equal signatures are stored once, so each comes with a key. Constant arrays share this table.
    private static IEnumerable<(string Key, int Bytes)> Signatures(ModuleDefinition module) =>
    [
        .. module.GetMemberReferences().OfType<MethodReference>().Concat(module.Methods()).Select(method => Signature($"method {method.HasThis}", 2, method.SignatureTypes())),
        .. module.GetMemberReferences().OfType<FieldReference>().Concat(Fields(module)).Select(field => Signature("field", 1, [field.FieldType])),
        .. module.Methods().Select(method => Signature("locals", 0, method.Locals())),
        .. module.GetTypes().Select(type => Signature("interfaces", 1, type.Interfaces.Select(entry => entry.InterfaceType))),
        .. module.Methods().SelectMany(method => method.Instructions()).Select(instruction => instruction.Operand).OfType<TypeSpecification>().Select(type => Signature("type", 0, [type])),
        .. Fields(module).Where(field => field.InitialValue.Length > 0).Select(field => (field.FullName, 2 + field.InitialValue.Length)),
    ];

    private static (string Key, int Bytes) Signature(string kind, int headerBytes, IEnumerable<TypeReference> types) =>
        ($"{kind} {string.Join(' ', types)}", headerBytes + types.SelectMany(Metadata.WithElements).Sum(type => type.MetadataType is MetadataType.Class or MetadataType.ValueType ? 3 : 1));
}
