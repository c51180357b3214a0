using System;
using LedController.Core;
using LedController.Drivers;

namespace LedController.Benchmarks
{
    /// <summary>
    /// A board with the real drivers on empty buses and no drive. Its clock runs <see cref="Slowdown"/> times as fast as the
    /// host's and jumps over sleeps, which makes the host a slower processor.
    /// </summary>
    internal sealed class BarePlatform : IPlatform, ITickClock, IDrive
    {
        private readonly SystemClock _host = new();
        private readonly long _startUs;
        private long _sleptUs;

        public BarePlatform(int slowdown = 0)
        {
            Slowdown = slowdown;
            _startUs = _host.NowMicroseconds;
        }

        public int Slowdown { get; }

        public ScriptedLink Link { get; } = new();

        public ITickClock Clock => this;

        public IDrive Drive => this;

        public long NowMicroseconds => ((_host.NowMicroseconds - _startUs) * Slowdown) + _sleptUs;

        public long SleepToTick()
        {
            long nowUs = NowMicroseconds;
            long sleepUs = 10_000 - (nowUs % 10_000);
            _sleptUs += sleepUs;
            return nowUs + sleepUs;
        }

        public void DelayMicroseconds(int microseconds) => _sleptUs += microseconds;

        // The host's heap is far larger than a board's and takes far longer to sweep, so the guard is told that all fits.
        public int MeasureFreeHeap() => int.MaxValue;

        public bool WaitForBootButton(Settings settings, int milliseconds) => false;

        public Devices Open(Settings settings) => new(Link)
        {
            Cat4016 = new Cat4016(new BareBus(0), new BareBus(0), new BareBus(4000), settings[Key.Cat4016Chips], this),
            Cat9532s = new[] { new Cat9532(new BareBus(0), this) },
            Cat9532Reset = new BareBus(0),
            Cat4106 = new Cat4106(new BareBus(1000), new BareBus(0), this),
            Cat32 = Cat32.WithShutdownPwm(new BareBus(20_000)),
        };

        public void Restart() => throw new InvalidOperationException("The firmware crashed: " + Link.LastLine);

        public bool Exists(string name) => false;

        public byte[]? Read(string name) => null;

        public bool Write(string name, byte[] content) => false;

        public bool Delete(string name) => true;
    }
}
