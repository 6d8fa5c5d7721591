# The SPID attributes of table 1.3, written by spid-attrs.
# Claims that are URLs or objects have no `openid` entry, since SATOSA would damage them.
attributes:
  "spidCode":
    saml: ["spidCode"]
  "name":
    saml: ["name"]
    openid: ["given_name"]
  "familyName":
    saml: ["familyName"]
    openid: ["family_name"]
  "placeOfBirth":
    saml: ["placeOfBirth"]
  "countyOfBirth":
    saml: ["countyOfBirth"]
  "dateOfBirth":
    saml: ["dateOfBirth"]
    openid: ["birthdate"]
  "gender":
    saml: ["gender"]
    openid: ["gender"]
  "companyName":
    saml: ["companyName"]
  "registeredOffice":
    saml: ["registeredOffice"]
  "fiscalNumber":
    saml: ["fiscalNumber"]
  "companyFiscalNumber":
    saml: ["companyFiscalNumber"]
  "ivaCode":
    saml: ["ivaCode"]
  "idCard":
    saml: ["idCard"]
  "mobilePhone":
    saml: ["mobilePhone"]
    openid: ["phone_number"]
  "email":
    saml: ["email"]
    openid: ["email"]
  "address":
    saml: ["address"]
  "digitalAddress":
    saml: ["digitalAddress"]
  "expirationDate":
    saml: ["expirationDate"]
  "domicileStreetAddress":
    saml: ["domicileStreetAddress"]
  "domicilePostalCode":
    saml: ["domicilePostalCode"]
  "domicileMunicipality":
    saml: ["domicileMunicipality"]
  "domicileProvince":
    saml: ["domicileProvince"]
  "domicileNation":
    saml: ["domicileNation"]
  "email_verified":
    openid: ["email_verified"]
  "phone_number_verified":
    openid: ["phone_number_verified"]
