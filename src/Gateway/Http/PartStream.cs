namespace FarmTwin.Gateway.Http;

/// <summary>
/// One file of an upload. ASP.NET Core's streams of the parts all share the position of the one request body, so each
/// read here takes a lock and seeks anew.
/// </summary>
internal sealed class PartStream(IFormFile part, Lock turn) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => part.Length;

    public override long Position { get; set; }

    public override int Read(byte[] buffer, int offset, int count)
    {
        lock (turn)
        {
            using var stream = part.OpenReadStream();
            stream.Position = Math.Clamp(Position, 0, Length);
            var read = stream.Read(buffer, offset, count);
            Position += read;
            return read;
        }
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        Position = origin switch
        {
            SeekOrigin.Begin => offset,
            SeekOrigin.End => Length + offset,
            _ => Position + offset,
        };
        return Position;
    }

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
