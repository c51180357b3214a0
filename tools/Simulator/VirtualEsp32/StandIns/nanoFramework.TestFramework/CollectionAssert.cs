using System.Collections;

namespace nanoFramework.TestFramework
{
    public sealed class CollectionAssert
    {
        public static void Empty(ICollection? collection, string message = "") =>
            Assert.Check(collection != null && collection.Count == 0, "expected no elements", message);

        public static void NotEmpty(ICollection? collection, string message = "") =>
            Assert.Check(collection != null && collection.Count != 0, "expected some elements", message);

        public static void AreEqual(ICollection? expected, ICollection? actual, string message = "")
        {
            string difference = FirstDifference(expected, actual);
            Assert.Check(difference.Length == 0, difference, message);
        }

        public static void AreNotEqual(ICollection? notExpected, ICollection? actual, string message = "") =>
            Assert.Check(FirstDifference(notExpected, actual).Length != 0, "expected different elements", message);

        private static string FirstDifference(ICollection? expected, ICollection? actual)
        {
            if (expected == null || actual == null)
            {
                return expected == actual ? "" : "one collection is null";
            }

            if (expected.Count != actual.Count)
            {
                return "expected " + expected.Count + " elements but got " + actual.Count;
            }

            IEnumerator wanted = expected.GetEnumerator();
            IEnumerator found = actual.GetEnumerator();
            for (int index = 0; wanted.MoveNext() && found.MoveNext(); index++)
            {
                if (!Equals(wanted.Current, found.Current))
                {
                    return "expected " + Assert.Show(wanted.Current) + " but got " + Assert.Show(found.Current) + " at index " + index;
                }
            }

            return "";
        }
    }
}
