using System.Collections;

namespace LedController.Simulator.Costs.Counting;

/// <summary>
/// The sizes that library-costs.txt charges by. A parameter's name says what it is given: <c>result</c> after the call,
/// or <c>arg0</c>, <c>arg1</c> and so on before it, where the object of an instance call is <c>arg0</c>.
/// </summary>
public static class Sizes
{
    private const int FirstCapacity = 4;

    /// <summary>Counts the elements of the array that a call returns.</summary>
    public static int Element(Array result) => result.Length;

    /// <summary>Gives 1 if a list is full, so that one more item makes it a new array. Both runtimes double the capacity.</summary>
    public static int Growth(ArrayList? arg0) => arg0 is not null && arg0.Count >= Math.Max(FirstCapacity, arg0.Capacity) ? 1 : 0;

    /// <summary>Gives 1 if a list has more items than a new one has room for.</summary>
    public static int LongList(ArrayList? arg0) => arg0?.Count > FirstCapacity ? 1 : 0;

    /// <summary>Gives 1 if the native search of a list of objects finds nothing, so that managed code searches it again.</summary>
    public static int Miss(IList? arg0, object? arg1)
    {
        bool isNativeAlone = arg0 is string[] or (Array and not object[]);
        return arg0 is null || isNativeAlone || arg0.Contains(arg1) ? 0 : 1;
    }

    /// <summary>Counts the items that the second search compares.</summary>
    public static int ItemMissed(IList? arg0, object? arg1) => Miss(arg0, arg1) * (arg0?.Count ?? 0);

    /// <summary>Gives 1 if an object is a number, which mscorlib formats.</summary>
    public static int BoxedNumber(object? arg0) => arg0 is not null && arg0.GetType().IsPrimitive ? 1 : 0;

    /// <summary>Gives 1 if a string is shorter than the width that it is padded to.</summary>
    public static int Padding(string? arg0, int arg1) => arg0?.Length < arg1 ? 1 : 0;
}
