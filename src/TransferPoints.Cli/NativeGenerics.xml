<!-- PureHDF makes these generic methods by reflection, so a native build must be told the types that OMX is read as. -->
<Directives>
  <Application>
    <Assembly Name="PureHDF">
      <Type Name="PureHDF.VOL.Native.NativeDataset">
        <Method Name="ReadCoreLevel1_Generic" Dynamic="Required All">
          <GenericArgument Name="System.Byte[], System.Private.CoreLib" />
          <GenericArgument Name="System.Byte, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_Generic" Dynamic="Required All">
          <GenericArgument Name="System.UInt16[], System.Private.CoreLib" />
          <GenericArgument Name="System.UInt16, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_Generic" Dynamic="Required All">
          <GenericArgument Name="System.UInt32[], System.Private.CoreLib" />
          <GenericArgument Name="System.UInt32, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_Generic" Dynamic="Required All">
          <GenericArgument Name="System.UInt64[], System.Private.CoreLib" />
          <GenericArgument Name="System.UInt64, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_Generic" Dynamic="Required All">
          <GenericArgument Name="System.String[], System.Private.CoreLib" />
          <GenericArgument Name="System.String, System.Private.CoreLib" />
        </Method>
      </Type>
      <Type Name="PureHDF.VOL.Native.NativeAttribute">
        <Method Name="ReadCoreLevel1_generic" Dynamic="Required All">
          <GenericArgument Name="System.Byte[], System.Private.CoreLib" />
          <GenericArgument Name="System.Byte, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_generic" Dynamic="Required All">
          <GenericArgument Name="System.UInt16[], System.Private.CoreLib" />
          <GenericArgument Name="System.UInt16, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_generic" Dynamic="Required All">
          <GenericArgument Name="System.UInt32[], System.Private.CoreLib" />
          <GenericArgument Name="System.UInt32, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_generic" Dynamic="Required All">
          <GenericArgument Name="System.UInt64[], System.Private.CoreLib" />
          <GenericArgument Name="System.UInt64, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_generic" Dynamic="Required All">
          <GenericArgument Name="System.String, System.Private.CoreLib" />
          <GenericArgument Name="System.String, System.Private.CoreLib" />
        </Method>
      </Type>
      <Type Name="PureHDF.VOL.Native.DatatypeMessage">
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required All">
          <GenericArgument Name="System.Byte, System.Private.CoreLib" />
        </Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required All">
          <GenericArgument Name="System.UInt16, System.Private.CoreLib" />
        </Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required All">
          <GenericArgument Name="System.UInt32, System.Private.CoreLib" />
        </Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required All">
          <GenericArgument Name="System.UInt64, System.Private.CoreLib" />
        </Method>
      </Type>
    </Assembly>
    <Assembly Name="System.Private.CoreLib">
      <Type Name="System.Runtime.CompilerServices.RuntimeHelpers">
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required All">
          <GenericArgument Name="System.Byte, System.Private.CoreLib" />
        </Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required All">
          <GenericArgument Name="System.UInt16, System.Private.CoreLib" />
        </Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required All">
          <GenericArgument Name="System.UInt32, System.Private.CoreLib" />
        </Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required All">
          <GenericArgument Name="System.UInt64, System.Private.CoreLib" />
        </Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required All">
          <GenericArgument Name="System.String, System.Private.CoreLib" />
        </Method>
      </Type>
    </Assembly>
  </Application>
</Directives>
