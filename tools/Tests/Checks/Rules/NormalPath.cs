using Mono.Cecil;
using Mono.Cecil.Cil;

namespace LedController.Checks;

/// <summary>Picks the instructions of a method that can run when no exception is thrown.</summary>
internal sealed class NormalPath(CallGraph graph)
{
    private readonly Dictionary<MethodDefinition, HashSet<Instruction>> _doomed = [];

    /// <summary>Leaves out catch blocks, and each instruction from which every way leads to a throw.</summary>
    public IEnumerable<Instruction> Of(MethodDefinition method) =>
        method.Instructions().Where(instruction => !Doomed(method).Contains(instruction) && !method.Body.ExceptionHandlers.Any(handler => Catches(handler, instruction)));

    private static bool Catches(ExceptionHandler handler, Instruction instruction) =>
        handler.HandlerType != ExceptionHandlerType.Finally
        && instruction.Offset >= (handler.FilterStart ?? handler.HandlerStart).Offset
        && instruction.Offset < (handler.HandlerEnd?.Offset ?? int.MaxValue);

    private static Instruction[] Successors(Instruction instruction) => instruction.OpCode.FlowControl switch
    {
        FlowControl.Return or FlowControl.Throw => [],
        FlowControl.Branch => instruction.BranchTargets(),
        _ => [instruction.Next, .. instruction.BranchTargets()],
    };

    // Grown backwards from the throws, so that a loop which can only be left by a throw stays on the normal path.
    private HashSet<Instruction> Doomed(MethodDefinition method)
    {
        if (_doomed.TryGetValue(method, out HashSet<Instruction>? doomed))
        {
            return doomed;
        }

        doomed = _doomed[method] = [];
        int before;
        do
        {
            before = doomed.Count;
            foreach (Instruction instruction in method.Instructions().Reverse())
            {
                if (Throws(instruction) || (Successors(instruction) is { Length: > 0 } successors && successors.All(doomed.Contains)))
                {
                    doomed.Add(instruction);
                }
            }
        }
        while (doomed.Count > before);

        return doomed;
    }

    private bool Throws(Instruction instruction) =>
        instruction.OpCode.FlowControl == FlowControl.Throw
        || (instruction.Callee()?.Resolve() is { IsVirtual: false, HasBody: true } helper && graph.Contains(helper) && Doomed(helper).Contains(helper.Body.Instructions[0]));
}
