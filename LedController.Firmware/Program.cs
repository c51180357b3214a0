using LedController.Startup;

namespace LedController.Firmware
{
    public static class Program
    {
        // A static, so that a debugger and the simulator's heap model can reach everything from here.
        private static Controller? s_controller;

        public static void Main()
        {
            s_controller = new Controller(new Esp32Platform(), BoardDefaults.Text);
            while (true)
            {
                s_controller.Run(int.MaxValue);
            }
        }
    }
}
