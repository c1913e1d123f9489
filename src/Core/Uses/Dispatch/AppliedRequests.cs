namespace FarmTwin.Core.Dispatch;

/// <summary>The latest applied requests that had an id, by which a retry is known.</summary>
internal static class AppliedRequests
{
    private const int Kept = 100;

    public static ImmutableArray<DispatchRequest> With(
        this ImmutableArray<DispatchRequest> applied, DispatchRequest request) =>
        request.RequestId is null ? applied : [.. applied.TakeLast(Kept - 1), request];

    /// <exception cref="InvalidInputException">The id was that of another request.</exception>
    public static bool Include(this ImmutableArray<DispatchRequest> applied, DispatchRequest request)
    {
        if (applied.FirstOrDefault(known => known.RequestId == request.RequestId) is not { } first)
        {
            return false;
        }

        // Records compare their lists by reference, so the stopped turbines are compared apart.
        var isSame =
            first with { Stopped = request.Stopped } == request && first.Stopped.SequenceEqual(request.Stopped);
        if (!isSame)
        {
            throw new InvalidInputException($"Another dispatch was applied as '{request.RequestId}'. Use a new id.");
        }

        return true;
    }
}
