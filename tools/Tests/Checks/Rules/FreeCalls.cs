using Mono.Cecil;

namespace LedController.Checks;

/// <summary>Library methods that take nothing from the managed heap on an ESP32, going by their C# and native source.</summary>
internal static class FreeCalls
{
    private static readonly HashSet<string> Names =
    [
        "Array.Clear(Array, Int32, Int32)",
        "Array.Copy(Array, Array, Int32)",
        "Array.Copy(Array, Int32, Array, Int32, Int32)",
        "Array.IndexOf(Array, Object, Int32, Int32)",
        "Array.get_Length()",
        "ArrayList.get_Count()",
        "ArrayList.get_Item(Int32)",
        "BitConverter.ToInt32(Byte[], Int32)",
        "BitConverter.ToInt64(Byte[], Int32)",
        "DateTime.get_Ticks()",
        "DateTime.get_UtcNow()",
        "Environment.get_TickCount64()",
        "GpioPin.Toggle()",
        "HighResTimer.GetCurrent()",
        "Monitor.Enter(Object)",
        "Monitor.Exit(Object)",
        "PwmChannel.Start()",
        "PwmChannel.set_DutyCycle(Double)",
        "SerialPort.Read(Byte[], Int32, Int32)",
        "SerialPort.Write(Byte[], Int32, Int32)",
        "SerialPort.get_BytesToRead()",
        "SpiDevice.Write(UInt16[])",
        "String.get_Chars(Int32)",
        "String.get_Length()",
        "String.op_Equality(String, String)",
        "String.op_Inequality(String, String)",
        "Thread.Sleep(Int32)",
        "TimeSpan..ctor(Int64)",
        "TimeSpan.get_Ticks()",
    ];

    public static bool Contains(MethodReference method) => Names.Contains(NameOf(method));

    public static string NameOf(MethodReference method) =>
        $"{method.ShortName()}({string.Join(", ", method.Parameters.Select(parameter => parameter.ParameterType.Name))})";
}
