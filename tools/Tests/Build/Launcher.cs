using System.Reflection;
using System.Reflection.Emit;
using nanoFramework.TestFramework;

namespace LedController.PcTests.Build;

/// <summary>Runs a nanoFramework test class on desktop .NET the way the launcher on a device does.</summary>
internal static class Launcher
{
    private static readonly Type[] Phases = [typeof(SetupAttribute), typeof(TestMethodAttribute), typeof(DataRowAttribute), typeof(CleanupAttribute)];

    public static IEnumerable<Type> TestClasses(Assembly assembly) =>
        assembly.GetTypes().Where(type => type.IsDefined(typeof(nanoFramework.TestFramework.TestClassAttribute))).OrderBy(type => type.FullName, StringComparer.Ordinal);

    /// <summary>Lists a class's tests in running order. Setup and Cleanup count as tests, as they do on a device.</summary>
    public static IEnumerable<Step> Steps(Type testClass) =>
        from phase in Phases
        from method in testClass.GetMethods().OrderBy(method => method.IsStatic).ThenBy(method => method.MetadataToken)
        where phase != typeof(TestMethodAttribute) || !method.IsDefined(typeof(DataRowAttribute))
        from entry in method.GetCustomAttributes(phase).Index()
        let row = (entry.Item as DataRowAttribute)?.MethodParameters
        select new Step($"{testClass.FullName}.{method.Name}{(row is null ? "" : $".{entry.Index}")}", method, row ?? [], phase == typeof(SetupAttribute));

    /// <summary>Runs every step, and gives what each threw by its name: null for a pass.</summary>
    public static Dictionary<string, Exception?> Run(Type testClass)
    {
        Dictionary<string, Exception?> outcomes = [];
        Exception? skippedSetup = null;
        foreach (Step step in Steps(testClass))
        {
            Exception? thrown = skippedSetup ?? Record.Exception(() => Invoke(step));
            if (step.IsSetup && thrown is SkipTestException)
            {
                skippedSetup = thrown;
            }

            outcomes.Add(step.Name, thrown);
        }

        return outcomes;
    }

    private static void Invoke(Step step)
    {
        Type[] parameters = [.. step.Method.GetParameters().Select(parameter => parameter.ParameterType)];
        if (!parameters.SequenceEqual(step.Arguments.Select(argument => argument?.GetType())))
        {
            throw new ArgumentException("nanoCLR converts no DataRow value: each must be non-null and of exactly its parameter's type.");
        }

        // The device's launcher makes no instance, so `this` is null. Reflection refuses that; a plain call allows it.
        DynamicMethod caller = new(step.Method.Name, step.Method.ReturnType, parameters, restrictedSkipVisibility: true);
        ILGenerator il = caller.GetILGenerator();
        if (!step.Method.IsStatic)
        {
            il.Emit(OpCodes.Ldnull);
        }

        for (short index = 0; index < parameters.Length; index++)
        {
            il.Emit(OpCodes.Ldarg, index);
        }

        il.Emit(OpCodes.Call, step.Method);
        il.Emit(OpCodes.Ret);
        caller.Invoke(null, BindingFlags.DoNotWrapExceptions, null, step.Arguments, null);
    }

    internal sealed record Step(string Name, MethodInfo Method, object[] Arguments, bool IsSetup);
}
