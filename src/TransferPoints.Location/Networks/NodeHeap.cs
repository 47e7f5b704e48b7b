using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>
/// A binary heap of nodes by distance. PriorityQueue is compiled at run time for these types and starts unoptimised,
/// which costs a tenth of a city's whole solve. A thread may use one at a time.
/// </summary>
internal ref struct NodeHeap
{
    // The root is at 1, so that the children of i are 2i and 2i + 1.
    private const int Root = 1;

    // A search runs thousands of these, and they take turns with one array.
    [ThreadStatic]
    private static Item[]? t_storage;

    private Item[] _items;
    private int _count;

    public NodeHeap(int capacity)
    {
        if (t_storage is null || t_storage.Length <= capacity)
            t_storage = new Item[Root + capacity];
        _items = t_storage;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node, double distance)
    {
        _count++;
        if (_count == _items.Length)
            _items = Grown(_items);
        Rise(_count, new Item(distance, node));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(out int node, out double distance)
    {
        (distance, node) = _items[Root];
        if (_count == 0)
            return false;

        // The hole sinks to a leaf without a comparison to mispredict, and the last item rises from there.
        int hole = Root;
        for (int child = 2 * hole; child < _count; child = 2 * hole)
        {
            child += _items[child + 1].Distance < _items[child].Distance ? 1 : 0;
            _items[hole] = _items[child];
            hole = child;
        }

        if (hole < _count)
            Rise(hole, _items[_count]);
        _count--;
        return true;
    }

    private static Item[] Grown(Item[] items)
    {
        Array.Resize(ref items, 2 * items.Length);
        t_storage = items;
        return items;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Rise(int hole, Item item)
    {
        for (; hole > Root && _items[hole / 2].Distance > item.Distance; hole /= 2)
            _items[hole] = _items[hole / 2];
        _items[hole] = item;
    }

    private readonly record struct Item(double Distance, int Node);
}
