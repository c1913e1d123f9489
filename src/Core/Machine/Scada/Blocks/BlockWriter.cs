using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace FarmTwin.Core.Scada.Blocks;

/// <summary>
/// Writes a block of the store, little-endian: the format byte, the body, and the CRC-32 of both.
/// </summary>
internal sealed class BlockWriter
{
    public const byte Format = 2;

    private readonly ArrayBufferWriter<byte> _bytes;

    public BlockWriter(int expectedBytes)
    {
        _bytes = new(expectedBytes);
        Write(Format);
    }

    public void Write<T>(T value)
        where T : unmanaged
    {
        MemoryMarshal.Write(_bytes.GetSpan(Unsafe.SizeOf<T>()), value);
        _bytes.Advance(Unsafe.SizeOf<T>());
    }

    /// <summary>Their number in 4 bytes, and then the values.</summary>
    public void WriteAll<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        Write(values.Length);
        _bytes.Write(MemoryMarshal.AsBytes(values));
    }

    public void WriteText(string text) => WriteAll<byte>(Encoding.UTF8.GetBytes(text));

    public byte[] Seal()
    {
        var block = GC.AllocateUninitializedArray<byte>(_bytes.WrittenCount + sizeof(uint));
        _bytes.WrittenSpan.CopyTo(block);
        BinaryPrimitives.WriteUInt32LittleEndian(block.AsSpan(^sizeof(uint)), Crc32.HashToUInt32(_bytes.WrittenSpan));
        return block;
    }
}
