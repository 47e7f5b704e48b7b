using System.Runtime.ExceptionServices;

namespace TransferPoints.Location;

/// <summary>Shares numbered jobs among threads. It starts faster than Parallel.For, and wraps no exception.</summary>
internal static class Cores
{
    /// <summary>Calls <paramref name="job"/> with a thread's number and a job's, both from 0, once a job.</summary>
    public static void Share(int jobs, int threads, Action<int, int> job)
    {
        int lastTaken = -1;
        ExceptionDispatchInfo? failure = null;
        var helpers = new Task[Math.Max(0, Math.Min(threads, jobs) - 1)];
        for (int i = 0; i < helpers.Length; i++)
        {
            int thread = i + 1;
            helpers[i] = Task.Run(() => Work(thread));
        }

        Work(0);
        foreach (Task helper in helpers)
            helper.Wait();
        failure?.Throw();

        void Work(int thread)
        {
            try
            {
                while (Volatile.Read(ref failure) is null)
                {
                    int next = Interlocked.Increment(ref lastTaken);
                    if (next >= jobs)
                        return;
                    job(thread, next);
                }
            }
            catch (Exception thrown)
            {
                // It is thrown again once every thread has stopped.
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(thrown), null);
            }
        }
    }
}
