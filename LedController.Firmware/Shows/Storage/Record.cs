namespace LedController.Shows
{
    /// <summary>Something to store: its kind and name, and lines of text.</summary>
    public sealed class Record
    {
        public Record(string title, byte[] body)
        {
            Title = title;
            Body = body;
        }

        public string Title { get; }

        public byte[] Body { get; }
    }
}
