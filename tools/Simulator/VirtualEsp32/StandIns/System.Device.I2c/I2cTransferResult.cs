namespace System.Device.I2c
{
    /// <summary>The result of a transaction.</summary>
    public struct I2cTransferResult
    {
        // Not read-only: the real struct is not, and callers compile differently against one that is.
        /// <summary>Gets the number of bytes written and read; 0 after any failure.</summary>
        public uint BytesTransferred { get; internal set; }

        /// <summary>Gets how it ended.</summary>
        public I2cTransferStatus Status { get; internal set; }
    }
}
