namespace LedController.Shows
{
    /// <summary>A flat folder of files. No member throws.</summary>
    public interface IDrive
    {
        /// <summary>Returns the paths of all files, or null if they cannot be listed.</summary>
        string[]? List();

        bool Exists(string name);

        /// <summary>Returns the whole file, or null if it cannot be read.</summary>
        byte[]? Read(string name);

        bool Write(string name, byte[] content);

        /// <summary>Returns whether the file is gone, which it also is if it never existed.</summary>
        bool Delete(string name);
    }
}
