namespace TransferPoints.Location;

/// <summary>A trip's covering set for one direction and route in doubles, for drawing: X(x) + Y(y) ≤ Budget.</summary>
/// <param name="Trip">The index of the trip.</param>
/// <param name="Cover">How much of its cell it holds. This alone is exact.</param>
/// <param name="X">The leg on the first edge.</param>
/// <param name="Y">The leg on the second edge.</param>
/// <param name="Budget">The time that the level leaves for the legs.</param>
internal sealed record SetProfile(int Trip, CellCover Cover, LegProfile X, LegProfile Y, double Budget)
{
    /// <summary>
    /// The sets of some trips that meet a cell, in the order of <see cref="Instance.LevelCurves(Cell)"/>.
    /// </summary>
    public static IEnumerable<SetProfile> In(Instance instance, Cell cell, IEnumerable<int> trips)
    {
        RouteProfile[] routes = [.. cell.Routes.Select(route => new RouteProfile(instance, cell, route))];
        foreach (int trip in trips.Where(t => !instance.IsLeftOut(t)))
        {
            // This loop may run long without exact arithmetic, which is what notices a cancellation.
            WorkBudget.Spend(0);
            foreach (Direction direction in new[] { Direction.FirstToSecond, Direction.SecondToFirst })
            {
                foreach (RouteProfile route in routes)
                {
                    if (route.SetOf(trip, direction) is { } set)
                        yield return set;
                }
            }
        }
    }
}
