namespace TransferPoints.Formats;

/// <summary>Union-find in which the caller chooses the representative.</summary>
internal sealed class DisjointSets
{
    private readonly int[] _parent;

    public DisjointSets(int count)
    {
        _parent = new int[count];
        for (int i = 0; i < count; i++)
            _parent[i] = i;
    }

    public int Find(int item)
    {
        while (_parent[item] != item)
        {
            // Halving the path on the way keeps the trees flat, though the caller chooses the roots.
            _parent[item] = _parent[_parent[item]];
            item = _parent[item];
        }
        return item;
    }

    /// <summary>Unites two sets under the representative of the first; false when they were one already.</summary>
    public bool Join(int kept, int other)
    {
        int keptRoot = Find(kept);
        int otherRoot = Find(other);
        _parent[otherRoot] = keptRoot;
        return keptRoot != otherRoot;
    }
}
