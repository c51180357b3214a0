using LedController.Grammar;

namespace LedController.Shell
{
    public sealed class CalcCommand : Command
    {
        private readonly SerialWriter _writer;

        public CalcCommand(SerialWriter writer)
        {
            _writer = writer;
        }

        public override string Forms => Calculator.Forms;

        public override string Summary => "work out resistors and register values";

        public override string Example => "calc cat4016 rset 20mA";

        public override string Details => Calculator.Terms;

        public override void Run(Request request)
        {
            string? answer = Calculator.Answer(request);
            if (answer != null)
            {
                _writer.WriteLine(answer);
            }
        }
    }
}
