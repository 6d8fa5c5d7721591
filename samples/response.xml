<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up person. The signatures are filler of the usual size, and verify nothing. -->
<samlp:Response xmlns:samlp="urn:oasis:names:tc:SAML:2.0:protocol" xmlns:saml="urn:oasis:names:tc:SAML:2.0:assertion" ID="_response-1" InResponseTo="_request-1" Version="2.0" IssueInstant="2026-01-15T10:00:00Z" Destination="https://sp.example.org/acs">
  <saml:Issuer Format="urn:oasis:names:tc:SAML:2.0:nameid-format:entity">https://idp.example.org</saml:Issuer>
  <ds:Signature xmlns:ds="http://www.w3.org/2000/09/xmldsig#">
    <ds:SignedInfo>
      <ds:CanonicalizationMethod Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
      <ds:SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"/>
      <ds:Reference URI="#_response-1">
        <ds:Transforms>
          <ds:Transform Algorithm="http://www.w3.org/2000/09/xmldsig#enveloped-signature"/>
          <ds:Transform Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
        </ds:Transforms>
        <ds:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/>
        <ds:DigestValue>Tm90IGEgZGlnZXN0LiBOb3QgYSBkaWdlc3QuIE5vdCA=</ds:DigestValue>
      </ds:Reference>
    </ds:SignedInfo>
    <ds:SignatureValue>
Tm90IGEgc2lnbmF0dXJlLiBOb3QgYSBzaWduYXR1cmUuIE5vdCBhIHNpZ25hdHVy
ZS4gTm90IGEgc2lnbmF0dXJlLiBOb3QgYSBzaWduYXR1cmUuIE5vdCBhIHNpZ25h
dHVyZS4gTm90IGEgc2lnbmF0dXJlLiBOb3QgYSBzaWduYXR1cmUuIE5vdCBhIHNp
Z25hdHVyZS4gTm90IGEgc2lnbmF0dXJlLiBOb3QgYSBzaWduYXR1cmUuIE5vdCBh
IHNpZ25hdHVyZS4gTm90IGEgc2lnbmF0dXJlLiBOb3QgYSBzaWduYXR1cmUuIE5v
dCBhIHNpZ25hdHVyZS4gTg==
    </ds:SignatureValue>
    <ds:KeyInfo>
      <ds:X509Data>
        <ds:X509Certificate>
Tm90IGEgY2VydGlmaWNhdGUuIE5vdCBhIGNlcnRpZmljYXRlLiBOb3QgYSBjZXJ0
aWZpY2F0ZS4gTm90IGEgY2VydGlmaWNhdGUuIE5vdCBhIGNlcnRpZmljYXRlLiBO
b3QgYSBjZXJ0aWZpY2F0ZS4gTm90IGEgY2VydGlmaWNhdGUuIE5vdCBhIGNlcnRp
ZmljYXRlLiBOb3QgYSBjZXJ0aWZpY2F0ZS4gTm90IGEgY2VydGlmaWNhdGUuIE5v
dCBhIGNlcnRpZmljYXRlLiBOb3QgYSBjZXJ0aWZpY2F0ZS4gTm90IGEgY2VydGlm
aWNhdGUuIE5vdCBhIGNlcnRpZmljYXRlLiBOb3QgYSBjZXJ0aWZpY2F0ZS4gTm90
IGEgY2VydGlmaWNhdGUuIE5vdCBhIGNlcnRpZmljYXRlLiBOb3QgYSBjZXJ0aWZp
Y2F0ZS4gTm90IGEgY2VydGlmaWNhdGUuIE5vdCBhIGNlcnRpZmljYXRlLiBOb3Qg
YSBjZXJ0aWZpY2F0ZS4gTm90IGEgY2VydGlmaWNhdGUuIE5vdCBhIGNlcnRpZmlj
YXRlLiBOb3QgYSBjZXJ0aWZpY2F0ZS4gTm90IGEgY2VydGlmaWNhdGUuIE5vdCBh
IGNlcnRpZmljYXRlLiBOb3QgYSBjZXJ0aWZpY2F0ZS4gTm90IGEgY2VydGlmaWNh
dGUuIE5vdCBhIGNlcnRpZmljYXRlLiBOb3QgYSBjZXJ0aWZpY2F0ZS4gTm90IGEg
Y2VydGlmaWNhdGUuIE5vdCBhIGNlcnRpZmljYXRlLiBOb3QgYSBjZXJ0aWZpY2F0
ZS4gTm90IGEgY2VydGlmaWNhdGUuIE5vdCBhIGNlcnRpZmljYXRlLiBOb3QgYSBj
ZXJ0aWZpY2F0ZS4gTm90IGEgY2VydGlmaWNhdGUuIE5vdCBhIGNlcnRpZmljYXRl
LiBOb3QgYSBjZXJ0aWZpY2F0ZS4gTm90IGEgY2VydGlmaWNhdGUuIE5vdCBhIGNl
        </ds:X509Certificate>
      </ds:X509Data>
    </ds:KeyInfo>
  </ds:Signature>
  <samlp:Status>
    <samlp:StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:Success"/>
  </samlp:Status>
  <saml:Assertion xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" ID="_assertion-1" Version="2.0" IssueInstant="2026-01-15T10:00:00Z">
    <saml:Issuer Format="urn:oasis:names:tc:SAML:2.0:nameid-format:entity">https://idp.example.org</saml:Issuer>
    <ds:Signature xmlns:ds="http://www.w3.org/2000/09/xmldsig#">
      <ds:SignedInfo>
        <ds:CanonicalizationMethod Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
        <ds:SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"/>
        <ds:Reference URI="#_assertion-1">
          <ds:Transforms>
            <ds:Transform Algorithm="http://www.w3.org/2000/09/xmldsig#enveloped-signature"/>
            <ds:Transform Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
          </ds:Transforms>
          <ds:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/>
          <ds:DigestValue>Tm90IGEgZGlnZXN0LiBOb3QgYSBkaWdlc3QuIE5vdCA=</ds:DigestValue>
        </ds:Reference>
      </ds:SignedInfo>
      <ds:SignatureValue>
Tm90IGEgc2lnbmF0dXJlLiBOb3QgYSBzaWduYXR1cmUuIE5vdCBhIHNpZ25hdHVy
ZS4gTm90IGEgc2lnbmF0dXJlLiBOb3QgYSBzaWduYXR1cmUuIE5vdCBhIHNpZ25h
dHVyZS4gTm90IGEgc2lnbmF0dXJlLiBOb3QgYSBzaWduYXR1cmUuIE5vdCBhIHNp
Z25hdHVyZS4gTm90IGEgc2lnbmF0dXJlLiBOb3QgYSBzaWduYXR1cmUuIE5vdCBh
IHNpZ25hdHVyZS4gTm90IGEgc2lnbmF0dXJlLiBOb3QgYSBzaWduYXR1cmUuIE5v
dCBhIHNpZ25hdHVyZS4gTg==
      </ds:SignatureValue>
      <ds:KeyInfo>
        <ds:X509Data>
          <ds:X509Certificate>
Tm90IGEgY2VydGlmaWNhdGUuIE5vdCBhIGNlcnRpZmljYXRlLiBOb3QgYSBjZXJ0
aWZpY2F0ZS4gTm90IGEgY2VydGlmaWNhdGUuIE5vdCBhIGNlcnRpZmljYXRlLiBO
b3QgYSBjZXJ0aWZpY2F0ZS4gTm90IGEgY2VydGlmaWNhdGUuIE5vdCBhIGNlcnRp
ZmljYXRlLiBOb3QgYSBjZXJ0aWZpY2F0ZS4gTm90IGEgY2VydGlmaWNhdGUuIE5v
dCBhIGNlcnRpZmljYXRlLiBOb3QgYSBjZXJ0aWZpY2F0ZS4gTm90IGEgY2VydGlm
aWNhdGUuIE5vdCBhIGNlcnRpZmljYXRlLiBOb3QgYSBjZXJ0aWZpY2F0ZS4gTm90
IGEgY2VydGlmaWNhdGUuIE5vdCBhIGNlcnRpZmljYXRlLiBOb3QgYSBjZXJ0aWZp
Y2F0ZS4gTm90IGEgY2VydGlmaWNhdGUuIE5vdCBhIGNlcnRpZmljYXRlLiBOb3Qg
YSBjZXJ0aWZpY2F0ZS4gTm90IGEgY2VydGlmaWNhdGUuIE5vdCBhIGNlcnRpZmlj
YXRlLiBOb3QgYSBjZXJ0aWZpY2F0ZS4gTm90IGEgY2VydGlmaWNhdGUuIE5vdCBh
IGNlcnRpZmljYXRlLiBOb3QgYSBjZXJ0aWZpY2F0ZS4gTm90IGEgY2VydGlmaWNh
dGUuIE5vdCBhIGNlcnRpZmljYXRlLiBOb3QgYSBjZXJ0aWZpY2F0ZS4gTm90IGEg
Y2VydGlmaWNhdGUuIE5vdCBhIGNlcnRpZmljYXRlLiBOb3QgYSBjZXJ0aWZpY2F0
ZS4gTm90IGEgY2VydGlmaWNhdGUuIE5vdCBhIGNlcnRpZmljYXRlLiBOb3QgYSBj
ZXJ0aWZpY2F0ZS4gTm90IGEgY2VydGlmaWNhdGUuIE5vdCBhIGNlcnRpZmljYXRl
LiBOb3QgYSBjZXJ0aWZpY2F0ZS4gTm90IGEgY2VydGlmaWNhdGUuIE5vdCBhIGNl
          </ds:X509Certificate>
        </ds:X509Data>
      </ds:KeyInfo>
    </ds:Signature>
    <saml:Subject>
      <saml:NameID Format="urn:oasis:names:tc:SAML:2.0:nameid-format:transient" NameQualifier="https://idp.example.org">_subject-1</saml:NameID>
      <saml:SubjectConfirmation Method="urn:oasis:names:tc:SAML:2.0:cm:bearer">
        <saml:SubjectConfirmationData InResponseTo="_request-1" NotOnOrAfter="2026-01-15T10:05:00Z" Recipient="https://sp.example.org/acs"/>
      </saml:SubjectConfirmation>
    </saml:Subject>
    <saml:Conditions NotBefore="2026-01-15T10:00:00Z" NotOnOrAfter="2026-01-15T10:05:00Z">
      <saml:AudienceRestriction>
        <saml:Audience>https://sp.example.org</saml:Audience>
      </saml:AudienceRestriction>
    </saml:Conditions>
    <saml:AuthnStatement AuthnInstant="2026-01-15T10:00:00Z">
      <saml:AuthnContext>
        <saml:AuthnContextClassRef>https://www.spid.gov.it/SpidL2</saml:AuthnContextClassRef>
      </saml:AuthnContext>
    </saml:AuthnStatement>
    <saml:AttributeStatement>
      <saml:Attribute Name="spidCode" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic">
        <saml:AttributeValue xsi:type="xs:string">TEST4414QC9740</saml:AttributeValue>
      </saml:Attribute>
      <saml:Attribute Name="name" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic">
        <saml:AttributeValue xsi:type="xs:string">Mevia Noè</saml:AttributeValue>
      </saml:Attribute>
      <saml:Attribute Name="familyName" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic">
        <saml:AttributeValue xsi:type="xs:string">Irrealtà</saml:AttributeValue>
      </saml:Attribute>
      <saml:Attribute Name="placeOfBirth" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic">
        <saml:AttributeValue xsi:type="xs:string">F205</saml:AttributeValue>
      </saml:Attribute>
      <saml:Attribute Name="countyOfBirth" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic">
        <saml:AttributeValue xsi:type="xs:string">MI</saml:AttributeValue>
      </saml:Attribute>
      <saml:Attribute Name="dateOfBirth" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic">
        <saml:AttributeValue xsi:type="xs:date">1945-12-23</saml:AttributeValue>
      </saml:Attribute>
      <saml:Attribute Name="gender" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic">
        <saml:AttributeValue xsi:type="xs:string">F</saml:AttributeValue>
      </saml:Attribute>
      <saml:Attribute Name="companyName" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic">
        <saml:AttributeValue xsi:type="xs:string">Prova &amp; Collaudo S.n.c.</saml:AttributeValue>
      </saml:Attribute>
      <saml:Attribute Name="registeredOffice" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic">
        <saml:AttributeValue xsi:type="xs:string">via del Collaudo 16 00144 Roma RM</saml:AttributeValue>
      </saml:Attribute>
      <saml:Attribute Name="fiscalNumber" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic">
        <saml:AttributeValue xsi:type="xs:string">TINIT-RRLMVN45T63F205Y</saml:AttributeValue>
      </saml:Attribute>
      <saml:Attribute Name="companyFiscalNumber" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic">
        <saml:AttributeValue xsi:type="xs:string">TINIT-52198900004</saml:AttributeValue>
      </saml:Attribute>
      <saml:Attribute Name="ivaCode" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic">
        <saml:AttributeValue xsi:type="xs:string">52198900004</saml:AttributeValue>
      </saml:Attribute>
      <saml:Attribute Name="idCard" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic">
        <saml:AttributeValue xsi:type="xs:string">cartaIdentita ZZ09942RG comuneEsempio 2025-03-24 2035-08-23</saml:AttributeValue>
      </saml:Attribute>
      <saml:Attribute Name="mobilePhone" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic">
        <saml:AttributeValue xsi:type="xs:string">+393000000914</saml:AttributeValue>
      </saml:Attribute>
      <saml:Attribute Name="email" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic">
        <saml:AttributeValue xsi:type="xs:string">mevia@example.org</saml:AttributeValue>
      </saml:Attribute>
      <saml:Attribute Name="digitalAddress" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic">
        <saml:AttributeValue xsi:type="xs:string">mevia@pec.example.org</saml:AttributeValue>
      </saml:Attribute>
      <saml:Attribute Name="expirationDate" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic">
        <saml:AttributeValue xsi:type="xs:date">2032-10-22</saml:AttributeValue>
      </saml:Attribute>
    </saml:AttributeStatement>
  </saml:Assertion>
</samlp:Response>
