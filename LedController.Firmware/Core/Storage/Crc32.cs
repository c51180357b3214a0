namespace LedController.Core
{
    /// <summary>The CRC-32 of zip and Ethernet, four bits at a time: a full table would take 1 KB of heap.</summary>
    public static class Crc32
    {
        public static int Compute(byte[] bytes, int start, IPacer pacer)
        {
            int[] table = new int[16];
            for (int i = 0; i < 16; i++)
            {
                table[i] = i;
                for (int bit = 0; bit < 4; bit++)
                {
                    table[i] = ((table[i] >> 1) & int.MaxValue) ^ ((table[i] & 1) * unchecked((int)0xEDB88320));
                }
            }

            int crc = -1;
            for (int i = start; i < bytes.Length; i++)
            {
                crc ^= bytes[i];
                crc = ((crc >> 4) & 0x0FFFFFFF) ^ table[crc & 15];
                crc = ((crc >> 4) & 0x0FFFFFFF) ^ table[crc & 15];
                if ((i & 31) == 0)
                {
                    pacer.KeepUp();
                }
            }

            return ~crc;
        }
    }
}
