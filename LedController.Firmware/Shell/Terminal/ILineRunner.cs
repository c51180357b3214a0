using LedController.Grammar;

namespace LedController.Shell
{
    /// <summary>Does what a typed line says.</summary>
    public interface ILineRunner
    {
        void Run(Request request);
    }
}
