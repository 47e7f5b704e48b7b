namespace TransferPoints.Location;

/// <summary>Demand from one facility to another.</summary>
/// <param name="From">The index of the facility where it begins.</param>
/// <param name="To">The index of the facility where it ends.</param>
/// <param name="Weight">The demand, at least 0.</param>
/// <param name="Acceptance">
/// The longest travel time it accepts, or null for the instance's ratio times the straight distance.
/// </param>
public readonly record struct Trip(int From, int To, Real Weight, Real? Acceptance = null);
