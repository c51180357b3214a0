using Mono.Cecil;
using Mono.Cecil.Cil;

namespace LedController.Checks;

/// <summary>
/// Proves from IL that some methods, and all they can call, take nothing from nanoCLR's heap unless they throw.
/// A desktop measurement cannot show that: there, structs and string literals are free.
/// </summary>
public sealed class AllocationGuard
{
    private readonly CallGraph _graph;
    private readonly NormalPath _normalPath;

    /// <param name="modules">The assemblies to follow calls through. Anything else is a library, and allocates unless <see cref="FreeCalls"/> lists it.</param>
    public AllocationGuard(params ModuleDefinition[] modules)
    {
        _graph = new CallGraph(modules);
        _normalPath = new NormalPath(_graph);
    }

    /// <summary>Lists every allocation, and every root or exemption that no longer means anything.</summary>
    /// <param name="roots">Methods as Type.Method, covering every overload, override and implementation. A property is get_Name or set_Name.</param>
    /// <param name="exemptions">Methods that may allocate, with all they call, each with the reason.</param>
    public IEnumerable<Finding> Check(IReadOnlyCollection<string> roots, IReadOnlyDictionary<string, string> exemptions)
    {
        HashSet<MethodDefinition> exempt = [.. exemptions.Keys.SelectMany(Named)];
        Dictionary<MethodDefinition, string> reached = Reach(roots.SelectMany(Named), exempt);

        IEnumerable<Finding> staleRoots = roots.Where(root => !Named(root).Any()).Select(root => new Finding("stale-root", root, "there is no such method"));
        IEnumerable<Finding> staleExemptions =
            from exemption in exemptions
            let methods = Named(exemption.Key).Where(reached.ContainsKey).ToList()
            let others = exempt.Except(methods).ToHashSet()
            let problem =
                string.IsNullOrWhiteSpace(exemption.Value) ? "an exemption needs a reason"
                : methods.Count == 0 ? "no root reaches such a method"
                : !Allocations(Reach(methods, others), others).Any() ? "it allocates nothing"
                : null
            where problem is not null
            select new Finding("stale-exemption", exemption.Key, problem);
        return [.. staleRoots, .. staleExemptions, .. Allocations(reached, exempt)];
    }

    // DateTime, TimeSpan and the runtime's handles fit in one block and are held in place, like primitives.
    private static bool IsStruct(TypeReference? type) =>
        type is not (null or TypeSpecification or GenericParameter)
        && type.Resolve() is { IsValueType: true, IsPrimitive: false, IsEnum: false }
        && type.FullName is not ("System.DateTime" or "System.TimeSpan" or "System.RuntimeTypeHandle" or "System.RuntimeFieldHandle");

    // Loads of locals are left out, since the local itself is reported.
    private static TypeReference? LoadedType(MethodDefinition method, Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Ldarg or Code.Ldarg_S => ((ParameterDefinition)instruction.Operand).ParameterType,
        >= Code.Ldarg_0 and <= Code.Ldarg_3 => method.Parameters.ElementAtOrDefault(instruction.OpCode.Code - Code.Ldarg_0 - (method.HasThis ? 1 : 0))?.ParameterType,
        Code.Ldfld or Code.Ldsfld => ((FieldReference)instruction.Operand).FieldType,
        Code.Ldobj or Code.Ldelem_Any or Code.Unbox_Any => (TypeReference)instruction.Operand,
        _ => null,
    };

    private IEnumerable<MethodDefinition> Named(string name) => _graph.Methods.Where(method => method.ShortName() == name).SelectMany(_graph.Dispatch);

    private Dictionary<MethodDefinition, string> Reach(IEnumerable<MethodDefinition> roots, HashSet<MethodDefinition> exempt) =>
        _graph.Reach(roots, method => exempt.Contains(method) ? [] : _normalPath.Of(method));

    private IEnumerable<Finding> Allocations(Dictionary<MethodDefinition, string> reached, HashSet<MethodDefinition> exempt) =>
        from entry in reached
        where !exempt.Contains(entry.Key)
        from problem in Allocations(entry.Key).Distinct()
        select new Finding("allocation", entry.Value, problem);

    private IEnumerable<string> Allocations(MethodDefinition method) =>
        method.Locals().Where(IsStruct).Select(type => $"has a struct local ({type.Name}), made on every entry")
            .Concat(_normalPath.Of(method).Select(instruction => Allocation(method, instruction)).OfType<string>());

    private string? Allocation(MethodDefinition method, Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Newobj when !FreeCalls.Contains(instruction.Callee()!) => $"makes a new {instruction.Callee()!.DeclaringType.Name}",
        Code.Newarr => $"makes a new array of {((TypeReference)instruction.Operand).Name}",
        Code.Box => $"boxes a {((TypeReference)instruction.Operand).Name}",
        Code.Ldstr => $"evaluates the string literal \"{instruction.Operand}\"",
        _ when LoadedType(method, instruction) is { } type && IsStruct(type) => $"copies a struct ({type.Name})",
        _ when _graph.Callees(instruction).FirstOrDefault(callee => !_graph.Contains(callee) && !FreeCalls.Contains(callee)) is { } library =>
            $"calls {FreeCalls.NameOf(library)}, which is not known to be free",
        _ => null,
    };
}
