<AttributeStatement xmlns="urn:oasis:names:tc:SAML:2.0:assertion">
  <Attribute Name="name"><AttributeValue>Mevia NoÃ¨</AttributeValue></Attribute>
  <Attribute Name="familyName"><AttributeValue>Irrealtà</AttributeValue></Attribute>
  <Attribute Name="fiscalNumber"><AttributeValue>TINIT-RRLMVN45T63F205Y</AttributeValue></Attribute>
</AttributeStatement>
