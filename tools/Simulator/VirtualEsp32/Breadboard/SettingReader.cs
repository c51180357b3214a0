namespace VirtualEsp32
{
    /// <summary>Gives a board key's value as the console would print it.</summary>
    public delegate string SettingReader(string key);
}
