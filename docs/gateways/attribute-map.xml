<!-- The SPID attributes of table 1.3, written by spid-attrs.
     Each name has two lines: one for the basic NameFormat, and one for any other or none. -->
<Attributes xmlns="urn:mace:shibboleth:2.0:attribute-map">
  <Attribute name="spidCode" id="spidCode" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="spidCode" id="spidCode"/>
  <Attribute name="name" id="name" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="name" id="name"/>
  <Attribute name="familyName" id="familyName" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="familyName" id="familyName"/>
  <Attribute name="placeOfBirth" id="placeOfBirth" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="placeOfBirth" id="placeOfBirth"/>
  <Attribute name="countyOfBirth" id="countyOfBirth" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="countyOfBirth" id="countyOfBirth"/>
  <Attribute name="dateOfBirth" id="dateOfBirth" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="dateOfBirth" id="dateOfBirth"/>
  <Attribute name="gender" id="gender" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="gender" id="gender"/>
  <Attribute name="companyName" id="companyName" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="companyName" id="companyName"/>
  <Attribute name="registeredOffice" id="registeredOffice" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="registeredOffice" id="registeredOffice"/>
  <Attribute name="fiscalNumber" id="fiscalNumber" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="fiscalNumber" id="fiscalNumber"/>
  <Attribute name="companyFiscalNumber" id="companyFiscalNumber" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="companyFiscalNumber" id="companyFiscalNumber"/>
  <Attribute name="ivaCode" id="ivaCode" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="ivaCode" id="ivaCode"/>
  <Attribute name="idCard" id="idCard" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="idCard" id="idCard"/>
  <Attribute name="mobilePhone" id="mobilePhone" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="mobilePhone" id="mobilePhone"/>
  <Attribute name="email" id="email" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="email" id="email"/>
  <Attribute name="address" id="address" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="address" id="address"/>
  <Attribute name="digitalAddress" id="digitalAddress" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="digitalAddress" id="digitalAddress"/>
  <Attribute name="expirationDate" id="expirationDate" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="expirationDate" id="expirationDate"/>
  <Attribute name="domicileStreetAddress" id="domicileStreetAddress" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="domicileStreetAddress" id="domicileStreetAddress"/>
  <Attribute name="domicilePostalCode" id="domicilePostalCode" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="domicilePostalCode" id="domicilePostalCode"/>
  <Attribute name="domicileMunicipality" id="domicileMunicipality" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="domicileMunicipality" id="domicileMunicipality"/>
  <Attribute name="domicileProvince" id="domicileProvince" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="domicileProvince" id="domicileProvince"/>
  <Attribute name="domicileNation" id="domicileNation" nameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic"/>
  <Attribute name="domicileNation" id="domicileNation"/>
</Attributes>
