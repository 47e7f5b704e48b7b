using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace TransferPoints.Tests;

/// <summary>Reads from a compiled library which internals of another it uses.</summary>
internal static class BorrowedInternals
{
    /// <summary>The internal types by name, and the internal members of public types as Type.Member, sorted.</summary>
    public static string[] Of(Assembly borrower, Assembly owner)
    {
        using var file = new PEReader(File.OpenRead(borrower.Location));
        MetadataReader metadata = file.GetMetadataReader();
        IEnumerable<string> types = metadata
            .TypeReferences.Select(handle => borrower.ManifestModule.ResolveType(MetadataTokens.GetToken(handle)))
            .Where(type => type.Assembly == owner && !type.IsVisible)
            .Select(type => type.Name);

        // A member of a generic type cannot be resolved without its arguments. No public generic type has internals.
        IEnumerable<string> members = metadata
            .MemberReferences.Where(handle =>
                metadata.GetMemberReference(handle).Parent.Kind == HandleKind.TypeReference
            )
            .Select(handle => borrower.ManifestModule.ResolveMember(MetadataTokens.GetToken(handle)))
            .Where(member => member.DeclaringType.Assembly == owner && member.DeclaringType.IsVisible)
            .Where(member => member is MethodBase { IsAssembly: true } or FieldInfo { IsAssembly: true })
            .Select(member => $"{member.DeclaringType.Name}.{member.Name.Replace("get_", "")}");
        return [.. types.Concat(members).Distinct().Order(StringComparer.Ordinal)];
    }
}
