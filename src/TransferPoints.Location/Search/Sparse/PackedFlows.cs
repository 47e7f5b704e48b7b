using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TransferPoints.Location;

/// <summary>
/// Room for the undecided flows of one box. <see cref="Scattered"/> flows have nothing in common, so hardly a block is
/// ever decided whole, and only moving them together shortens the list.
/// </summary>
internal sealed unsafe class PackedFlows(int width)
{
    private const int Lanes = FlowBlocks.Lanes;

    // Levels, weights, first places and second places gather in four lines. Moving many blocks on at once lets the
    // processor finish the stores first.
    private const int Lines = 4;
    private const int BlocksPerLine = 32;
    private const int Line = (BlocksPerLine + 1) * Lanes;

    // Rows are filled for this many places at a time.
    private const int PlacesPerVector = 8;

    private readonly List<PlaceRange> _places = [];
    private bool[]? _isNeeded;
    private AlignedArray<FlowBlock> _blocks = new(0);
    private AlignedArray<BlockEnds> _ends = new(0);
    private int _capacity;

    /// <summary>Moves a box's undecided, scattered flows here, where they stay until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public void Pack(TestedBox box)
    {
        FlowStore from = box.Store;
        FlowStore to = Reserve(box.Undecided);
        int* lines = stackalloc int[Lines * Line];
        int waiting = 0;
        int count = 0;
        foreach (BlockEntry entry in box.Undecided.Entries)
        {
            Append(lines + waiting, from, entry);
            waiting += BitOperations.PopCount((uint)entry.OpenLanes);
            if (waiting < BlocksPerLine * Lanes)
                continue;
            count = Flush(lines, BlocksPerLine, to, count);
            waiting -= BlocksPerLine * Lanes;
        }

        count = Flush(lines, (waiting + Lanes - 1) / Lanes, to, count);
        if (waiting % Lanes > 0)
            FlowBlocks.ClearLanes(to, count - 1, waiting % Lanes);
        for (int block = 0; block < count; block++)
            box.Entries[block] = new BlockEntry(block, Place: 0, Run: 0);
        box.Store = to;
        box.Kept = count;
        // No sure flow is left in the list to be counted again.
        box.Settled = box.Sure;
    }

    /// <summary>
    /// The places of a packed box's flows, which alone matter to the boxes inside it; null when that is about all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<PlaceRange>? PlacesOf(TestedBox box)
    {
        if ((long)box.Kept * Lanes > width)
            return null;
        bool[] isNeeded = _isNeeded ??= new bool[width / PlacesPerVector];
        Array.Clear(isNeeded);
        for (int block = 0; block < box.Kept; block++)
        {
            for (int lane = 0; lane < Lanes; lane++)
            {
                isNeeded[box.Store.Ends[block].First[lane] / PlacesPerVector] = true;
                isNeeded[box.Store.Ends[block].Second[lane] / PlacesPerVector] = true;
            }
        }

        _places.Clear();
        for (int first = Array.IndexOf(isNeeded, true); first >= 0;)
        {
            int end = first;
            while (end < isNeeded.Length && isNeeded[end])
                end++;
            _places.Add(new PlaceRange(first * PlacesPerVector, (end - first) * PlacesPerVector));
            first = Array.IndexOf(isNeeded, true, end);
        }
        return _places;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Append(int* lines, FlowStore from, BlockEntry entry)
    {
        AppendColumn(lines, (int*)from.Blocks[entry.Block].Levels, entry.OpenLanes);
        AppendColumn(lines + Line, from.Blocks[entry.Block].Weights, entry.OpenLanes);
        AppendColumn(lines + (2 * Line), from.Ends[entry.Block].First, entry.OpenLanes);
        AppendColumn(lines + (3 * Line), from.Ends[entry.Block].Second, entry.OpenLanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AppendColumn(int* target, int* column, int lanes)
    {
        if (Avx512F.IsSupported)
        {
            Vector512<int> bits = Avx512F.ShiftLeftLogicalVariable(Vector512<int>.One, Vector512<uint>.Indices);
            Vector512<int> isOpen = Vector512.Equals(Vector512.Create(lanes) & bits, bits);
            Avx512F.Compress(Vector512<int>.Zero, isOpen, Vector512.Load(column)).Store(target);
            return;
        }

        // Each turn takes the lowest lane that is set, and clears it.
        for (; lanes != 0; lanes &= lanes - 1)
            *target++ = column[BitOperations.TrailingZeroCount(lanes)];
    }

    /// <summary>Moves the first blocks of the lines to the end of a store, and returns its new count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Flush(int* lines, int blocks, FlowStore to, int count)
    {
        int* next = lines;
        for (int block = count; block < count + blocks; block++, next += Lanes)
        {
            Vector512.Load(next).Store((int*)to.Blocks[block].Levels);
            Vector512.Load(next + Line).Store(to.Blocks[block].Weights);
            Vector512.Load(next + (2 * Line)).Store(to.Ends[block].First);
            Vector512.Load(next + (3 * Line)).Store(to.Ends[block].Second);
        }

        // The lanes that are left over start the lines again.
        for (int line = 0; line < Lines; line++)
            Vector512.Load(next + (line * Line)).Store(lines + (line * Line));
        return count + blocks;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private FlowStore Reserve(FlowList list)
    {
        long open = 0;
        foreach (BlockEntry entry in list.Entries)
            open += BitOperations.PopCount((uint)entry.OpenLanes);
        int blocks = (int)(open / Lanes) + 1;
        if (blocks > _capacity)
        {
            // A half more than is needed now makes growing rare.
            _capacity = blocks + (blocks / 2);
            _blocks = new AlignedArray<FlowBlock>(_capacity);
            _ends = new AlignedArray<BlockEnds>(_capacity);
        }
        return new FlowStore(list.Store.Layout, _blocks.Pointer, _ends.Pointer);
    }
}
