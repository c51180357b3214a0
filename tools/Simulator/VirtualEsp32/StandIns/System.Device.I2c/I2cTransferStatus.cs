namespace System.Device.I2c
{
    /// <summary>How a transaction ended.</summary>
    public enum I2cTransferStatus
    {
        /// <summary>It failed for another reason.</summary>
        UnknownError,

        /// <summary>It succeeded.</summary>
        FullTransfer,

        /// <summary>The bus was held for a second.</summary>
        ClockStretchTimeout,

        /// <summary>An ESP32 never reports this.</summary>
        PartialTransfer,

        /// <summary>The address or a data byte was not acknowledged.</summary>
        SlaveAddressNotAcknowledged,
    }
}
