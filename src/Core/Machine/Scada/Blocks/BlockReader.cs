using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace FarmTwin.Core.Scada.Blocks;

/// <summary>Reads values one after another from a block's bytes.</summary>
internal ref struct BlockReader(ReadOnlySpan<byte> body)
{
    private ReadOnlySpan<byte> _rest = body;

    /// <summary>Checks what a <see cref="BlockWriter"/> has sealed, and stands at the start of its body.</summary>
    /// <exception cref="InvalidDataException">The block is damaged, or of another format.</exception>
    public static BlockReader Open(ReadOnlySpan<byte> block)
    {
        const int Sum = sizeof(uint);
        if (block.Length <= Sum
            || Crc32.HashToUInt32(block[..^Sum]) != BinaryPrimitives.ReadUInt32LittleEndian(block[^Sum..]))
        {
            throw new InvalidDataException("Its checksum is wrong.");
        }

        if (block[0] != BlockWriter.Format)
        {
            throw new InvalidDataException($"It has format {block[0]}, which needs a newer FarmTwin.");
        }

        return new(block[1..^Sum]);
    }

    public readonly bool IsAtEnd => _rest.IsEmpty;

    public T Read<T>()
        where T : unmanaged => MemoryMarshal.Read<T>(Take(Unsafe.SizeOf<T>()));

    /// <summary>Nothing is copied, so values that are not wanted cost no time.</summary>
    public ReadOnlySpan<T> ReadAll<T>()
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Take(Read<int>() * Unsafe.SizeOf<T>()));

    public string ReadText() => Encoding.UTF8.GetString(ReadAll<byte>());

    public ReadOnlySpan<byte> Take(int count)
    {
        if (count < 0 || count > _rest.Length)
        {
            throw new InvalidDataException("It is cut short.");
        }

        var taken = _rest[..count];
        _rest = _rest[count..];
        return taken;
    }
}
