namespace Ackermann.StandIns
{
    internal static class Native
    {
#if !NANOFRAMEWORK_1_0
        [System.ThreadStatic]
#endif
        private static INative? _current;

        /// <summary>The board that this thread runs on.</summary>
        public static INative Current
        {
            get => _current!;
            set => _current = value;
        }
    }
}
