namespace LedController.Simulator.Heap;

/// <summary>What an ESP32's heap would hold after a collection, in bytes.</summary>
/// <param name="Image">The tables that nanoCLR builds to load the firmware and its libraries.</param>
/// <param name="Objects">The objects that the firmware's static fields reach.</param>
/// <param name="Runtime">The runtime's threads and stack frames, and the objects that the libraries keep.</param>
/// <param name="Debugger">A byte for each loaded method, which a runtime with the debugger in it adds. The published ones have it.</param>
public readonly record struct HeapUse(int Image, int Objects, int Runtime, int Debugger)
{
    /// <summary>Gets all of it.</summary>
    public int Total => Image + Objects + Runtime + Debugger;
}
