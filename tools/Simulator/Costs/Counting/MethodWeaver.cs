using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace LedController.Simulator.Costs.Counting;

/// <summary>Adds calls to the <see cref="Meter"/> to one method.</summary>
internal sealed class MethodWeaver(MethodDefinition method, Weaver weaver)
{
    private readonly MethodBody _body = method.Body;
    private readonly Dictionary<Instruction, List<Instruction>> _before = [];
    private readonly Dictionary<Instruction, List<Instruction>> _after = [];

    public void Weave()
    {
        _body.SimplifyMacros();
        Instruction[] code = [.. _body.Instructions];
        Cost entry = OpcodeRules.OfEntry(method);
        VariableDefinition? frame = weaver.IsProfiling ? NewLocal(method.Module.TypeSystem.Object) : null;
        if (frame is not null)
        {
            foreach (Instruction handler in HandlerStarts())
            {
                Before(handler, Instruction.Create(OpCodes.Ldloc, frame), CallMeter(nameof(Meter.Resume)));
            }
        }

        CountRuns(code);

        // A branch may lead to the first instruction, so the entry's code stands apart from it.
        List<Instruction> prologue = [Packed(entry), CallMeter(nameof(Meter.Add))];
        if (frame is not null)
        {
            prologue.InsertRange(0, [Number($"{TypeName(method.DeclaringType)}.{method.Name}"), CallMeter(nameof(Meter.Enter)), Instruction.Create(OpCodes.Stloc, frame)]);
            foreach (Instruction exit in code.Where(instruction => instruction.OpCode == OpCodes.Ret))
            {
                Before(exit, Instruction.Create(OpCodes.Ldloc, frame), CallMeter(nameof(Meter.Leave)));
            }
        }

        Rewrite(prologue, code);
    }

    private static string TypeName(TypeDefinition type) => type.IsNested ? $"{TypeName(type.DeclaringType)}.{type.Name}" : type.Name;

    private static Instruction[] Targets(Instruction instruction) => instruction.Operand switch
    {
        Instruction target => [target],
        Instruction[] targets => targets,
        _ => [],
    };

    private static Instruction Packed(Cost cost) => Instruction.Create(OpCodes.Ldc_I8, Meter.Pack(cost));

    private IEnumerable<Instruction> HandlerStarts() => _body.ExceptionHandlers.SelectMany(handler => new[] { handler.HandlerStart, handler.FilterStart }).OfType<Instruction>();

    // A run also ends at each call, so that two device calls are as far apart in time as the code between them makes them.
    private void CountRuns(Instruction[] code)
    {
        HashSet<Instruction> loops = [.. code.SelectMany(branch => Targets(branch).Where(target => target.Offset <= branch.Offset))];
        HashSet<Instruction> starts = [.. code.SelectMany(Targets), .. HandlerStarts()];
        Instruction? count = null;
        Cost run = default;
        foreach (Instruction instruction in code)
        {
            if (count is null)
            {
                count = Packed(default);
                Before(instruction, count, CallMeter(loops.Contains(instruction) ? nameof(Meter.Loop) : nameof(Meter.Add)));
            }

            run += OpcodeRules.Of(instruction, method) + ExtraCost(instruction);
            if (instruction.Next is null || starts.Contains(instruction.Next) || instruction.OpCode.FlowControl is not (FlowControl.Next or FlowControl.Meta))
            {
                count.Operand = Meter.Pack(run);
                count = null;
                run = default;
            }
        }
    }

    /// <summary>Gives the fixed cost of a library call, and adds code for whatever is known only as it runs.</summary>
    private Cost ExtraCost(Instruction instruction)
    {
        if (instruction.OpCode == OpCodes.Newarr && OpcodeRules.StructObjects((TypeReference)instruction.Operand) is > 0 and int objects)
        {
            Before(instruction, [Instruction.Create(OpCodes.Dup), Instruction.Create(OpCodes.Conv_I4), .. ChargeUnits(new Cost(0, 0, objects), "(the elements of a struct array)")]);
        }

        if (instruction.OpCode.FlowControl != FlowControl.Call || instruction.Operand is not MethodReference callee || !Weaver.IsLibrary(callee))
        {
            return default;
        }

        string name = LibraryCosts.NameOf(callee);
        LibraryCosts.Row row = weaver.RowOf(name);
        Instruction first = instruction.Previous?.OpCode.OpCodeType == OpCodeType.Prefix ? instruction.Previous : instruction;
        foreach (LibraryCosts.Term term in row.Terms)
        {
            ChargeBySize(first, instruction, term, name);
        }

        if (!weaver.IsProfiling)
        {
            return row.Fixed;
        }

        Before(first, [Instruction.Create(OpCodes.Ldc_I4_1), .. ChargeUnits(row.Fixed, name)]);
        return default;
    }

    private void ChargeBySize(Instruction first, Instruction call, LibraryCosts.Term term, string name)
    {
        Instruction[] charge = [Instruction.Create(OpCodes.Call, weaver.Import(term.Size)), .. ChargeUnits(term.PerUnit, name)];
        string[] wanted = [.. term.Size.GetParameters().Select(parameter => parameter.Name!)];
        if (wanted is ["result"])
        {
            _after[call] = [.. _after.GetValueOrDefault(call) ?? [], Instruction.Create(OpCodes.Dup), .. charge];
            return;
        }

        // The arguments go into locals, from where the size's method and then the callee get them.
        MethodReference callee = (MethodReference)call.Operand;
        List<TypeReference> types = [.. callee.Parameters.Select(parameter => Closed(parameter.ParameterType, callee))];
        if (callee.HasThis && call.OpCode != OpCodes.Newobj)
        {
            types.Insert(0, callee.DeclaringType.IsValueType || callee.DeclaringType.IsPrimitive ? callee.DeclaringType.MakeByReferenceType() : callee.DeclaringType);
        }

        VariableDefinition[] arguments = [.. types.Select(NewLocal)];
        Before(first, [.. Enumerable.Reverse(arguments).Select(local => Instruction.Create(OpCodes.Stloc, local))]);
        foreach (System.Reflection.ParameterInfo parameter in term.Size.GetParameters())
        {
            VariableDefinition argument = arguments[parameter.Name![^1] - '0'];
            Before(first, Instruction.Create(OpCodes.Ldloc, argument));
            if (argument.VariableType.IsValueType && parameter.ParameterType == typeof(object))
            {
                Before(first, Instruction.Create(OpCodes.Box, argument.VariableType));
            }
        }

        Before(first, [.. charge, .. arguments.Select(local => Instruction.Create(OpCodes.Ldloc, local))]);
    }

    // Desktop .NET has generic overloads of some of Array's methods.
    private static TypeReference Closed(TypeReference type, MethodReference callee) => type switch
    {
        GenericParameter parameter when callee is GenericInstanceMethod generic => generic.GenericArguments[parameter.Position],
        ArrayType array => Closed(array.ElementType, callee).MakeArrayType(),
        _ => type,
    };

    private Instruction[] ChargeUnits(Cost perUnit, string name) => [Packed(perUnit), Number(name), CallMeter(nameof(Meter.Library))];

    private Instruction Number(string name) => Instruction.Create(OpCodes.Ldc_I4, weaver.NumberOf(name));

    private Instruction CallMeter(string name) => Instruction.Create(OpCodes.Call, weaver.Import(typeof(Meter).GetMethod(name)!));

    private VariableDefinition NewLocal(TypeReference type)
    {
        _body.Variables.Add(new VariableDefinition(type));
        return _body.Variables[^1];
    }

    private void Before(Instruction instruction, params Instruction[] added) => _before[instruction] = [.. _before.GetValueOrDefault(instruction) ?? [], .. added];

    private void Rewrite(List<Instruction> prologue, Instruction[] code)
    {
        _body.Instructions.Clear();
        prologue.ForEach(_body.Instructions.Add);
        foreach (Instruction instruction in code)
        {
            List<Instruction> group = [.. _before.GetValueOrDefault(instruction) ?? [], instruction, .. _after.GetValueOrDefault(instruction) ?? []];

            // Branches and handlers point at the old instruction, so it trades places and contents with the first new one.
            int place = group.IndexOf(instruction);
            Instruction head = group[0];
            (head.OpCode, instruction.OpCode) = (instruction.OpCode, head.OpCode);
            (head.Operand, instruction.Operand) = (instruction.Operand, head.Operand);
            (group[place], group[0]) = (head, instruction);
            group.ForEach(_body.Instructions.Add);
        }
    }
}
