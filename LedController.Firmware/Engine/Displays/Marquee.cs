using System;

namespace LedController.Engine
{
    /// <summary>A line of text on a sign. Each step is painted into a picture of its own, of which the LEDs that it still owns are copied out.</summary>
    public sealed class Marquee : TableAnimation
    {
        public const int MaxCharacters = 240;

        /// <summary>Whatever its maker needs to tell whether other text renews it. The engine does not look at it.</summary>
        public object? Message;

        private const int ObjectBytes = 420;
        private const long NoStep = -1;

        private readonly Tape _tape;
        private readonly long _stepUs;
        private readonly ushort[] _picture;
        private readonly int[] _pieces;
        private readonly ushort[] _ribbons;
        private readonly Afterimages? _afterimages;
        private long _step = NoStep;
        private bool _carriesOn;
        private long _originUs;

        private Marquee(LedSet target, Lane[] lanes, Tape tape, long stepUs, int[] pieces, ushort[] ribbons, Afterimages? afterimages, IPacer pacer)
            : base(target, lanes, 1, pacer)
        {
            _tape = tape;
            _stepUs = stepUs;
            _picture = lanes[0].PlainTable!;
            _pieces = pieces;
            _ribbons = ribbons;
            _afterimages = afterimages;
        }

        public override long Bytes => base.Bytes + ObjectBytes + _tape.Length + (4 * _pieces.Length) + (2 * _ribbons.Length) + (_afterimages == null ? 0 : _afterimages.Bytes);

        public override int LitAtMost => _step == NoStep ? 0 : _tape.CountLit(_step);

        /// <summary>Gets how far the text has come in its present pass, in columns.</summary>
        public int Position => _step == NoStep ? 0 : _tape.PositionAt(_step);

        /// <summary>Gets the time from which the text would have come to its position, had this been its first pass.</summary>
        public long OriginUs => _step == NoStep ? StartUs : StartUs + ((_step - Position) * _stepUs);

        /// <summary>Prepares a tape for a band of the target. With a <paramref name="position"/> above 0, it carries on from another marquee's.</summary>
        public static Marquee? Prepare(IWorkspace workspace, Outputs outputs, LedSet target, Band band, Tape tape, long stepUs, int position = 0, long originUs = 0)
        {
            int first = target.Bounds[0];
            int end = target.Bounds[target.Bounds.Length - 1];
            Lane[] lanes = { new(outputs.Chain, first, end - first, 1, slides: false, backwards: false) };

            // The pieces are held up to three times over while they are sorted out, beside some numbers for each word.
            if (!workspace.Borrow((24 * Stencil.CountAtMost(band)) + (16 * lanes[0].WordCount)))
            {
                return null;
            }

            Ribbons ribbons = new(tape, band.Matrix.ByColumns);
            int[] pieces = Stencil.Cut(band, tape.IsMirrored, ribbons, end - 1, workspace);
            Afterimages? afterimages = tape.TotalSteps == 0 ? null : Afterimages.Plan(band.Matrix, pieces, lanes[0].WordCount, workspace);
            int bytes = ObjectBytes + tape.Length + ribbons.Bytes + (4 * pieces.Length) + (afterimages == null ? 0 : afterimages.Bytes) + (36 * (target.Runs - 1));
            if (!Lane.Allocate(lanes, bytes, workspace))
            {
                return null;
            }

            tape.Unroll(workspace);
            Marquee marquee = new(target, lanes, tape, stepUs, pieces, ribbons.Weave(workspace), afterimages, workspace)
            {
                _carriesOn = position > 0 && position < tape.LoopEnd,
                _originUs = originUs,
            };
            afterimages?.Fill(marquee._carriesOn ? position : 0, tape, marquee._ribbons, marquee._picture, workspace);
            return marquee;
        }

        public override void Start(Outputs outputs, long startUs)
        {
            _step = NoStep;
            base.Start(outputs, _carriesOn ? _originUs : startUs);
        }

        public override int Advance(long nowUs)
        {
            long before = _step;
            if (before == (_step = (nowUs - StartUs) / _stepUs))
            {
                return 0;
            }

            if (_step >= _tape.TotalSteps)
            {
                return End();
            }

            if (_tape.IsBlank && before != NoStep)
            {
                return 0;
            }

            if (_afterimages == null)
            {
                Stencil.Paint(_pieces, _ribbons, _tape.PositionAt(_step), _picture);
            }
            else
            {
                _afterimages.Paint(_step, _tape, _ribbons, _picture);
            }

            if (Table == null)
            {
                Lanes[0].Show(0);
            }
            else
            {
                Array.Copy(_picture, 0, Frame, FrameIndex, WordCount);
            }

            return Drawn;
        }

        private int End()
        {
            _step = 0;
            if (_tape.TotalSteps > 0)
            {
                return FinishDark();
            }

            Stencil.Paint(_pieces, _ribbons, 0, _picture);
            return Show(0) | Finish();
        }
    }
}
