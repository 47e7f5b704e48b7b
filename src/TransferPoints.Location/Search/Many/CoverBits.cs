using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>Makes, joins and weighs the bits of a <see cref="Cover"/>. Thread-safe.</summary>
internal sealed unsafe class CoverBits
{
    // Covers of up to this many vectors hold them all. In a larger city most of a cover is empty.
    private const int MostWhole = 12;

    private readonly FlowBlocks _flows;

    // The blocks in the order of their bits, with empty ones to fill the last vector.
    private readonly BlockEntry[] _entries;
    private readonly AlignedArray<FlowBlock> _blockRoom;
    private readonly FlowBlock* _blocks;
    private readonly AlignedArray<Vector512<int>> _all;

    public CoverBits(FlowBlocks flows)
    {
        _flows = flows;
        Vectors = (flows.Count + Cover.BlocksPerVector - 1) / Cover.BlocksPerVector;
        _blockRoom = new AlignedArray<FlowBlock>((long)Vectors * Cover.BlocksPerVector);
        _blocks = _blockRoom.Pointer;
        _all = new AlignedArray<Vector512<int>>(Vectors);
        All = new Cover(_all.Pointer, Vectors, flows.TotalUnits);

        // Flows between the same two runs of places are mostly covered together, and so should share vectors.
        _entries = [.. flows.All.Entries.ToArray().OrderBy(entry => (entry.Place / FlowBlocks.Lanes, entry.Run))];
        for (int block = 0; block < flows.Count; block++)
        {
            (int vector, int bit) = Math.DivRem(block, Cover.BlocksPerVector);
            _blocks[block] = flows.Store.Blocks[_entries[block].Block];
            All.Bits[vector] |= Vector512.Create(1 << bit);
        }
    }

    /// <summary>The vectors of a whole cover.</summary>
    public int Vectors { get; }

    public bool AreWhole => Vectors <= MostWhole;

    public Cover All { get; }

    /// <summary>Writes all vectors of the union of some covers. Its weight is left at 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cover Join(Cover* covers, int count, Vector512<int>* target)
    {
        if (!AreWhole)
        {
            Scatter(covers, count, target);
            return new Cover(target, Vectors, weight: 0);
        }

        // Four vectors at a time stay in registers, and the rest go singly.
        const int Step = 4;
        nint v = 0;
        for (; v + Step <= Vectors; v += Step)
        {
            Vector512<int> bits0 = Vector512<int>.Zero;
            Vector512<int> bits1 = bits0;
            Vector512<int> bits2 = bits0;
            Vector512<int> bits3 = bits0;
            for (Cover* cover = covers, end = covers + count; cover < end; cover++)
            {
                Vector512<int>* bits = cover->Bits + v;
                bits0 |= bits[0];
                bits1 |= bits[1];
                bits2 |= bits[2];
                bits3 |= bits[3];
            }
            target[v] = bits0;
            target[v + 1] = bits1;
            target[v + 2] = bits2;
            target[v + 3] = bits3;
        }
        for (; v < Vectors; v++)
        {
            Vector512<int> bits = Vector512<int>.Zero;
            for (Cover* cover = covers, end = covers + count; cover < end; cover++)
                bits |= cover->Bits[v];
            target[v] = bits;
        }
        return new Cover(target, Vectors, weight: 0);
    }

    /// <summary>The weight of the union of some covers, given room for a whole one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Weigh(Cover* covers, int count, Vector512<int>* room)
    {
        Vector512<int>* union = Join(covers, count, room).Bits;

        // Four sums do not wait for each other.
        const int Step = 8;
        Vector512<int> sum0 = Vector512<int>.Zero;
        Vector512<int> sum1 = sum0;
        Vector512<int> sum2 = sum0;
        Vector512<int> sum3 = sum0;
        FlowBlock* blocks = _blocks;
        for (nint v = 0, vectors = Vectors; v < vectors; v++, blocks += Cover.BlocksPerVector)
        {
            Vector512<int> bits = union[v];
            for (FlowBlock* next = blocks; bits != Vector512<int>.Zero; next += Step, bits >>>= Step)
            {
                sum0 = AddIfSet(sum0, next, bits, 0);
                sum1 = AddIfSet(sum1, next, bits, 1);
                sum2 = AddIfSet(sum2, next, bits, 2);
                sum3 = AddIfSet(sum3, next, bits, 3);
                sum0 = AddIfSet(sum0, next, bits, 4);
                sum1 = AddIfSet(sum1, next, bits, 5);
                sum2 = AddIfSet(sum2, next, bits, 6);
                sum3 = AddIfSet(sum3, next, bits, 7);
            }
        }
        return Vector512.Sum(sum0 + sum1 + sum2 + sum3);
    }

    /// <summary>
    /// Writes which flows of a wider cover some rides may serve, to a room for all vectors and their numbers.
    /// </summary>
    public Cover Mark(ReadOnlySpan<BoxRide> rides, Cover wider, Vector512<int>* room) =>
        _flows.Store.IsScattered ? Mark<Scattered>(rides, wider, room) : Mark<InRuns>(rides, wider, room);

    /// <summary>The room that a cover takes, in vectors.</summary>
    public int RoomOf(Cover cover) => cover.Count == Vectors ? Vectors : Cover.RoomWithNumbers(cover.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> AddIfSet(Vector512<int> sum, FlowBlock* blocks, Vector512<int> bits, int bit) =>
        Vector512.ConditionalSelect(
            ~Vector512.Equals(bits & Vector512.Create(1 << bit), Vector512<int>.Zero),
            sum + Vector512.Load(blocks[bit].Weights),
            sum
        );

    /// <summary>A bit for each block that has a flow in some lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint BlocksIn(Vector512<int> bits)
    {
        Vector256<int> half = bits.GetLower() | bits.GetUpper();
        Vector128<ulong> quarter = (half.GetLower() | half.GetUpper()).AsUInt64();
        ulong pair = quarter[0] | quarter[1];
        return (uint)(pair | (pair >> Cover.BlocksPerVector));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scatter(Cover* covers, int count, Vector512<int>* target)
    {
        new Span<Vector512<int>>(target, Vectors).Clear();
        for (Cover* cover = covers; cover < covers + count; cover++)
        {
            Vector512<int>* bits = cover->Bits;
            int* numbers = cover->Count == Vectors ? null : cover->Numbers;
            for (int i = 0, held = cover->Count; i < held; i++)
                target[numbers is null ? i : numbers[i]] |= bits[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cover Mark<TLayout>(ReadOnlySpan<BoxRide> rides, Cover wider, Vector512<int>* room)
        where TLayout : struct, IBlockLayout
    {
        // The numbers wait at the end of the room until the vectors are counted.
        int* numbers = (int*)(room + Vectors);
        int count = 0;
        Vector512<int> sum = Vector512<int>.Zero;
        for (int i = 0; i < wider.Count; i++)
        {
            int number = wider.Count == Vectors ? i : wider.Numbers[i];
            Vector512<int> allowed = wider.Bits[i];
            Vector512<int> bits = Vector512<int>.Zero;

            // Each turn takes the lowest block that is set, and clears it.
            for (uint blocks = BlocksIn(allowed); blocks != 0; blocks &= blocks - 1)
            {
                int bit = BitOperations.TrailingZeroCount(blocks);
                int block = (number * Cover.BlocksPerVector) + bit;
                Vector512<float> least = LeastTime<TLayout>(rides, _entries[block]);
                Vector512<int> fits = Vector512.LessThanOrEqual(least, Vector512.Load(_blocks[block].Levels)).AsInt32();
                Vector512<int> marks = fits & allowed & Vector512.Create(1 << bit);
                bits |= marks;
                sum += Vector512.AndNot(
                    Vector512.Load(_blocks[block].Weights),
                    Vector512.Equals(marks, Vector512<int>.Zero)
                );
            }
            room[count] = bits;
            numbers[count] = number;
            count += AreWhole || bits != Vector512<int>.Zero ? 1 : 0;
        }
        var cover = new Cover(room, count, Vector512.Sum(sum));
        new ReadOnlySpan<int>(numbers, count).CopyTo(new Span<int>(cover.Numbers, count));
        return cover;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<float> LeastTime<TLayout>(ReadOnlySpan<BoxRide> rides, in BlockEntry entry)
        where TLayout : struct, IBlockLayout
    {
        Vector512<float> least = Vector512.Create(float.PositiveInfinity);
        foreach (ref readonly BoxRide ride in rides)
        {
            Vector512<float> access = TLayout.Access(ride.A.Least, ride.B.Least, entry, _flows.Store.Ends);
            Vector512<float> time = access + Vector512.Create(ride.Between);

            // Close regions are bounded better by the walks alone. A term of existing stations is no walk.
            if (ride.StationA != ride.StationB)
                time = Vector512.MaxNative(time, (access - Vector512.Create(ride.Inside)) * _flows.WalkFactor);
            least = Vector512.MinNative(least, time);
        }
        return least;
    }
}
