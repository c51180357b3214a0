namespace LedController.PcTests.Drivers;

/// <summary>CIE 1931 lightness in floating point, as the reference for the drivers' integer arithmetic.</summary>
internal static class Cie
{
    public static double Lightness(double luminance) => luminance > 216.0 / 24389 ? (116 * Math.Cbrt(luminance)) - 16 : luminance * 24389 / 27;
}
