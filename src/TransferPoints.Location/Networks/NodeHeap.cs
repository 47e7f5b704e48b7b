using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>
/// A binary heap of nodes by distance. PriorityQueue is compiled at run time for these types and starts unoptimised, which
/// cost a tenth of a city's whole solve.
/// </summary>
internal ref struct NodeHeap
{
    [ThreadStatic]
    private static Item[]? t_storage;

    private Item[] _items;
    private int _count;

    public NodeHeap(int capacity) =>
        _items = t_storage?.Length > capacity ? t_storage : t_storage = new Item[capacity + 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node, double distance)
    {
        if (++_count == _items.Length)
            _items = Grown(_items);
        Rise(_count, new Item(distance, node));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(out int node, out double distance)
    {
        (distance, node) = _items[1];
        if (_count == 0)
            return false;
        // The hole sinks to a leaf without a comparison to mispredict, and the last item rises from there.
        int hole = 1;
        for (int child = 2; child < _count; child = 2 * hole)
        {
            child += _items[child + 1].Distance < _items[child].Distance ? 1 : 0;
            (_items[hole], hole) = (_items[child], child);
        }
        if (hole < _count)
            Rise(hole, _items[_count]);
        _count--;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Rise(int hole, Item item)
    {
        for (; hole > 1 && _items[hole / 2].Distance > item.Distance; hole /= 2)
            _items[hole] = _items[hole / 2];
        _items[hole] = item;
    }

    private static Item[] Grown(Item[] items)
    {
        Array.Resize(ref items, 2 * items.Length);
        t_storage = items;
        return items;
    }

    private readonly record struct Item(double Distance, int Node);
}
