namespace LedController.Simulator.Output;

/// <summary>One line of the trace.</summary>
/// <param name="TimeUs">The breadboard's time.</param>
/// <param name="Kind"><c>boot</c>, <c>spi</c>, <c>gpio</c>, <c>i2c</c>, <c>pwm</c> or <c>mark</c>.</param>
/// <param name="Detail">The rest of the line.</param>
public sealed record TraceEvent(long TimeUs, string Kind, string Detail)
{
    /// <summary>Gets the line without its time.</summary>
    public string What => Detail.Length == 0 ? Kind : $"{Kind} {Detail}";

    /// <inheritdoc/>
    public override string ToString() => $"{TimeUs} {What}";
}
