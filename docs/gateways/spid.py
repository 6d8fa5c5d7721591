"""The SPID attributes of table 1.3, written by spid-attrs."""

_NAMES = {
    "spidCode": "spidCode",
    "name": "name",
    "familyName": "familyName",
    "placeOfBirth": "placeOfBirth",
    "countyOfBirth": "countyOfBirth",
    "dateOfBirth": "dateOfBirth",
    "gender": "gender",
    "companyName": "companyName",
    "registeredOffice": "registeredOffice",
    "fiscalNumber": "fiscalNumber",
    "companyFiscalNumber": "companyFiscalNumber",
    "ivaCode": "ivaCode",
    "idCard": "idCard",
    "mobilePhone": "mobilePhone",
    "email": "email",
    "address": "address",
    "digitalAddress": "digitalAddress",
    "expirationDate": "expirationDate",
    "domicileStreetAddress": "domicileStreetAddress",
    "domicilePostalCode": "domicilePostalCode",
    "domicileMunicipality": "domicileMunicipality",
    "domicileProvince": "domicileProvince",
    "domicileNation": "domicileNation",
}

MAP = {
    "identifier": "urn:oasis:names:tc:SAML:2.0:attrname-format:basic",
    "fro": _NAMES,
    "to": _NAMES,
}

# pysaml2 picks a map by the NameFormat, and some providers send another or none.
MAP_UNSPECIFIED = {
    "identifier": "urn:oasis:names:tc:SAML:2.0:attrname-format:unspecified",
    "fro": _NAMES,
    "to": _NAMES,
}
MAP_URI = {
    "identifier": "urn:oasis:names:tc:SAML:2.0:attrname-format:uri",
    "fro": _NAMES,
    "to": _NAMES,
}
