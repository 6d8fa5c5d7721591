# The SPID attributes of table 1.3, written by spid-attrs.
# Claims that are URLs need SATOSA 8.6.0 or later: 8.5.1 splits them at their dots.
# Claims that are objects have no `openid` entry, since SATOSA keeps only one member.
attributes:
  "spidCode":
    saml: ["spidCode"]
    openid: ["https://attributes.eid.gov.it/spid_code"]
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
    openid: ["https://attributes.eid.gov.it/company_name"]
  "registeredOffice":
    saml: ["registeredOffice"]
  "fiscalNumber":
    saml: ["fiscalNumber"]
    openid: ["https://attributes.eid.gov.it/fiscal_number"]
  "companyFiscalNumber":
    saml: ["companyFiscalNumber"]
    openid: ["https://attributes.eid.gov.it/company_fiscal_number"]
  "ivaCode":
    saml: ["ivaCode"]
    openid: ["https://attributes.eid.gov.it/vat_number"]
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
    openid: ["https://attributes.eid.gov.it/e_delivery_service"]
  "expirationDate":
    saml: ["expirationDate"]
    openid: ["https://attributes.eid.gov.it/eid_exp_date"]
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
  "landline_number":
    openid: ["https://attributes.eid.gov.it/landline_number"]
