using System.Reflection;
using nanoFramework.TestFramework;

namespace LedController.PcTests.Build;

/// <summary>Runs a nanoFramework test class on desktop .NET the way the launcher on a device does.</summary>
internal static class Launcher
{
    private static readonly Type[] Phases = [typeof(SetupAttribute), typeof(TestMethodAttribute), typeof(CleanupAttribute)];

    public static IEnumerable<Type> TestClasses(Assembly assembly) =>
        assembly.GetTypes().Where(type => type.IsDefined(typeof(nanoFramework.TestFramework.TestClassAttribute))).OrderBy(type => type.FullName, StringComparer.Ordinal);

    /// <summary>Lists a class's tests in running order. Setup and Cleanup count as tests, as they do on a device.</summary>
    public static IEnumerable<Step> Steps(Type testClass) =>
        from phase in Phases
        from method in testClass.GetMethods().OrderBy(method => method.IsStatic).ThenBy(method => method.MetadataToken)
        where method.IsDefined(phase)
        select new Step($"{testClass.FullName}.{method.Name}", method, phase == typeof(SetupAttribute));

    /// <summary>Runs every step, and gives what each threw by its name: null for a pass.</summary>
    public static Dictionary<string, Exception?> Run(Type testClass)
    {
        Dictionary<string, Exception?> outcomes = [];
        Exception? skippedSetup = null;
        foreach (Step step in Steps(testClass))
        {
            Exception? thrown = skippedSetup ?? Record.Exception(() => Invoke(step.Method));
            if (step.IsSetup && thrown is SkipTestException)
            {
                skippedSetup = thrown;
            }

            outcomes.Add(step.Name, thrown);
        }

        return outcomes;
    }

    // The device's launcher makes no instance, so `this` is null. A delegate closed over null does the same.
    private static void Invoke(MethodInfo method) => method.CreateDelegate<Action>(null)();

    internal sealed record Step(string Name, MethodInfo Method, bool IsSetup);
}
