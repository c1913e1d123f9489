namespace FarmTwin.Core.Numerics;

/// <summary>Whether an item belongs to the same run as the one before it.</summary>
internal delegate bool Continues<T>(in T previous, in T next);

internal static class Grouping
{
    /// <summary>The ranges of neighbouring items that belong together, in order. It allocates nothing.</summary>
    public static RunEnumerator<T> Runs<T>(this ReadOnlySpan<T> items, Continues<T> continues) => new(items, continues);

    public ref struct RunEnumerator<T>(ReadOnlySpan<T> items, Continues<T> continues)
    {
        private readonly ReadOnlySpan<T> _items = items;
        private int _from;
        private int _to;

        public readonly Range Current => _from.._to;

        public readonly RunEnumerator<T> GetEnumerator() => this;

        public bool MoveNext()
        {
            if (_to >= _items.Length)
            {
                return false;
            }

            _from = _to++;
            while (_to < _items.Length && continues(_items[_to - 1], _items[_to]))
            {
                _to++;
            }

            return true;
        }
    }
}
