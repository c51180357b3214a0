using LedController.Grammar;

namespace LedController.Shell
{
    public sealed class SelfTestCommand : Command
    {
        private readonly SelfTest _test;

        public SelfTestCommand(SelfTest test)
        {
            _test = test;
        }

        public override string Forms => "selftest";

        public override string Summary => "check the wiring, one output at a time";

        public override string Example => "selftest";

        public override void Run(Request request)
        {
            if (request.Finish())
            {
                _test.Run(request);
            }
        }
    }
}
