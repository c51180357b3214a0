using System.Collections;

namespace LedController.Shows
{
    /// <summary>The way to the store for every command: it checks the heap first, and says what went wrong.</summary>
    public sealed class Records
    {
        public readonly Store Store;

        // No stored line is longer than a typed one, and reading one copies it a few times.
        private const int LongestLine = 1100;

        private readonly HeapGuard _heap;

        public Records(Store store, HeapGuard heap)
        {
            Store = store;
            _heap = heap;
        }

        /// <summary>Returns a stored record's body, or fails.</summary>
        public byte[]? Read(Outcome outcome, string title)
        {
            int length = Store.LengthOf(title);
            int neededBytes = (2 * length) + (4 * (length < LongestLine ? length : LongestLine));
            byte[]? body = _heap.BorrowForDrive(outcome, neededBytes, "reading " + title) ? Store.Read(title, outcome.Pacer) : null;
            _heap.Expect(length);
            if (body == null)
            {
                outcome.Fail(title + (length == 0 ? " is gone" : " is damaged on the drive; save it again"));
            }

            return body;
        }

        /// <summary>Writes records to the drive, all or none.</summary>
        public bool Save(Outcome outcome, ArrayList records)
        {
            int largest = 0;
            foreach (Record record in records)
            {
                largest = record.Body.Length > largest ? record.Body.Length : largest;
            }

            if (outcome.Ok && _heap.BorrowForDrive(outcome, largest, "saving"))
            {
                outcome.Fail(Store.Save(records, outcome.Pacer));
            }

            return outcome.Ok;
        }

        public bool Delete(Outcome outcome, string title) => Store.Delete(title, outcome.Pacer) || outcome.Fail(title + " could not be deleted from drive I:");
    }
}
