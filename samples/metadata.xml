<?xml version="1.0" encoding="UTF-8"?>
<md:EntityDescriptor xmlns:md="urn:oasis:names:tc:SAML:2.0:metadata" entityID="https://sp.example.org">
  <md:SPSSODescriptor protocolSupportEnumeration="urn:oasis:names:tc:SAML:2.0:protocol">
    <md:AssertionConsumerService index="0" Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST" Location="https://sp.example.org/acs"/>
    <md:AttributeConsumingService index="0">
      <md:ServiceName xml:lang="it">Accesso</md:ServiceName>
      <md:RequestedAttribute Name="fiscalNumber" isRequired="true"/>
      <md:RequestedAttribute Name="name"/>
      <md:RequestedAttribute Name="familyName"/>
    </md:AttributeConsumingService>
    <md:AttributeConsumingService index="1" isDefault="true">
      <md:ServiceName xml:lang="it">Accesso con recapiti</md:ServiceName>
      <md:RequestedAttribute Name="fiscalNumber" isRequired="true"/>
      <md:RequestedAttribute Name="email"/>
    </md:AttributeConsumingService>
  </md:SPSSODescriptor>
</md:EntityDescriptor>
