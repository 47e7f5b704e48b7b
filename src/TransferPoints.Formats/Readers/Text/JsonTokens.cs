using System.Text.Json;

namespace TransferPoints.Formats;

/// <summary>Shows the tokens of JSON one at a time, in memory that does not grow with the text.</summary>
internal static class JsonTokens
{
    private const int ChunkBytes = 1 << 16;

    public delegate void Visitor(ref Utf8JsonReader token);

    /// <summary>Walks to the end, or to the first fault of syntax, which is left for the parser to report.</summary>
    public static void Walk(Utf8Text text, Visitor visit)
    {
        using Stream stream = text.Open();
        try
        {
            Walk(stream, visit);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The second is how the reader refuses a key whose escapes are half a character.
        }
    }

    private static void Walk(Stream stream, Visitor visit)
    {
        byte[] buffer = new byte[ChunkBytes];
        var state = new JsonReaderState(new JsonReaderOptions { MaxDepth = InputLimits.Nesting });
        int kept = 0;
        while (true)
        {
            int filled =
                kept + stream.ReadAtLeast(buffer.AsSpan(kept), buffer.Length - kept, throwOnEndOfStream: false);
            bool isLast = filled < buffer.Length;
            var reader = new Utf8JsonReader(buffer.AsSpan(0, filled), isLast, state);
            while (reader.Read())
                visit(ref reader);
            if (isLast)
                return;

            // A token that the chunk cuts moves to the front. If it fills the buffer alone, the buffer grows.
            state = reader.CurrentState;
            kept = filled - (int)reader.BytesConsumed;
            buffer.AsSpan(filled - kept).CopyTo(buffer);
            if (kept == buffer.Length)
                Array.Resize(ref buffer, 2 * kept);
        }
    }
}
