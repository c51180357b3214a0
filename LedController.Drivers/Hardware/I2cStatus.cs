namespace LedController.Drivers
{
    /// <summary>How an I2C transaction ended.</summary>
    public enum I2cStatus
    {
        /// <summary>Every byte was transferred.</summary>
        Ok,

        /// <summary>The address or a data byte was not acknowledged.</summary>
        NotAcknowledged,

        /// <summary>The bus is stuck. On an ESP32 the call has blocked for a second.</summary>
        TimedOut,

        /// <summary>The controller reported some other failure.</summary>
        Failed,
    }
}
