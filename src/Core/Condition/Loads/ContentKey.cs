using System.IO.Hashing;
using System.Text.Json;

namespace FarmTwin.Core.Loads;

/// <summary>A short name for a large value, so that many turbines can refer to one copy of it.</summary>
internal static class ContentKey
{
    public static string Of<T>(T value) =>
        Convert.ToHexStringLower(XxHash128.Hash(JsonSerializer.SerializeToUtf8Bytes(value)));
}
