namespace System
{
    /// <summary>The part of nanoFramework's <c>SpanByte</c> that the device code uses; desktop .NET has no such type.</summary>
    public readonly ref struct SpanByte
    {
        private readonly Span<byte> _bytes;

        /// <summary>Initializes a new instance of the <see cref="SpanByte"/> struct over a whole array.</summary>
        public SpanByte(byte[]? array) => _bytes = array;

        /// <summary>Initializes a new instance of the <see cref="SpanByte"/> struct over part of an array.</summary>
        public SpanByte(byte[]? array, int start, int length) => _bytes = new Span<byte>(array, start, length);

        /// <summary>Gets the number of bytes.</summary>
        public int Length => _bytes.Length;

        /// <summary>Gets or sets a byte.</summary>
        public byte this[int index]
        {
            get => _bytes[index];
            set => _bytes[index] = value;
        }

        /// <summary>Spans a whole array.</summary>
        public static implicit operator SpanByte(byte[]? array) => new(array);
    }
}
