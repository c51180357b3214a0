namespace LedController.Shell
{
    /// <summary>Every built-in effect, in the order in which help lists them.</summary>
    public static class EffectRows
    {
        public static Entry? Make(int index) => index switch
        {
            0 => new ChaseEffect(),
            1 => new ScannerEffect(),
            2 => new WipeEffect(),
            3 => new AlternateEffect(),
            4 => new BarEffect(),
            5 => new CounterEffect(),
            6 => new SparkleEffect(),
            7 => new ScrollEffect(),
            8 => new BreatheEffect(),
            9 => new StrobeEffect(),
            10 => new FlickerEffect(),
            11 => new KeysEffect(),
            _ => null,
        };
    }
}
