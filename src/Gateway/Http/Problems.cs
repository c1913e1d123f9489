using FarmTwin.Core;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Gateway.Http;

/// <summary>Answers every failure with an RFC 9457 problem document.</summary>
internal sealed partial class Problems(RequestDelegate next, ILogger<Problems> logger)
{
    public static Task Write(HttpContext context, int status, string detail)
    {
        var mayPass = status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable;
        context.Response.Headers.RetryAfter = mayPass ? "1" : default;
        return TypedResults.Problem(detail, statusCode: status).ExecuteAsync(context);
    }

    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await next(context);
            if (context.Response is { StatusCode: >= 400, HasStarted: false } response)
            {
                await Write(context, response.StatusCode, response.StatusCode == StatusCodes.Status413PayloadTooLarge
                    ? "The body is larger than this route takes."
                    : "/openapi/v1.json lists the routes and what they take.");
            }
        }
        catch (Exception failure) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var (status, detail) = failure switch
            {
                NotFoundException => (StatusCodes.Status404NotFound, failure.Message),
                InvalidInputException => (StatusCodes.Status400BadRequest, failure.Message),
                BadHttpRequestException bad => (bad.StatusCode, BindingMessages.Of(bad)),
                _ when failure is TimeoutException || Outage.Explains(failure) => (
                    StatusCodes.Status503ServiceUnavailable,
                    $"The twin is not available; the request is safe to repeat. {failure.GetBaseException().Message}"),
                _ when failure.GetBaseException() is StoreException refusal =>
                    (StatusCodes.Status507InsufficientStorage, refusal.Message),
                _ => (StatusCodes.Status500InternalServerError, failure.GetBaseException().Message),
            };
            if (status >= StatusCodes.Status500InternalServerError)
            {
                LogFailure(failure);
            }

            await Write(context, status, detail);
        }
    }

    [LoggerMessage(LogLevel.Error, "A request failed.")]
    private partial void LogFailure(Exception failure);
}
