namespace TransferPoints.Formats;

/// <summary>A part of an instance, which a table or an array holds.</summary>
internal enum Role
{
    Nodes,
    Edges,
    Facilities,
    Trips,
}

/// <summary>The words and limits of the parts.</summary>
internal static class Roles
{
    /// <summary>The part's name in messages, which is also its key in the instance file.</summary>
    public static string Plural(this Role role) =>
        role switch
        {
            Role.Nodes => "nodes",
            Role.Edges => "edges",
            Role.Facilities => "facilities",
            _ => "trips",
        };

    public static string Singular(this Role role) =>
        role switch
        {
            Role.Nodes => "node",
            Role.Edges => "edge",
            Role.Facilities => "facility",
            _ => "trip",
        };

    public static int Limit(this Role role) =>
        role switch
        {
            Role.Nodes => InstanceLimits.Nodes,
            Role.Edges => InstanceLimits.Edges,
            Role.Facilities => InstanceLimits.Facilities,
            _ => InstanceLimits.Trips,
        };
}
