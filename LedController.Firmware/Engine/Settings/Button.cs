namespace LedController.Engine
{
    /// <summary>A push-button on a CAT9532 pin.</summary>
    public sealed class Button
    {
        /// <summary>The pin, numbered as the CAT9532 LEDs are.</summary>
        public readonly int Pin;

        /// <summary>The scene that a press loads, or null.</summary>
        public readonly string? Scene;

        public Button(int pin, string? scene)
        {
            Pin = pin;
            Scene = scene;
        }
    }
}
