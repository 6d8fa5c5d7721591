// `cargo xtask docs` writes this file from attributes.toml. Edit that instead.

/** The library must have been built from a table with the same getters. */
export const FINGERPRINT: string = "a84cd716fa06c913";

/** The getters of Attributes. */
export class Fields {
  /** SPID identity code. */
  declare readonly spidCode: string | undefined;
  /** Given name. */
  declare readonly name: string | undefined;
  /** Family name. */
  declare readonly familyName: string | undefined;
  /** Place of birth. */
  declare readonly placeOfBirth: string | undefined;
  /** Province of birth. */
  declare readonly countyOfBirth: string | undefined;
  /** Date of birth, as YYYY-MM-DD. */
  declare readonly dateOfBirth: string | undefined;
  /** Gender. */
  declare readonly gender: string | undefined;
  /** Company name. */
  declare readonly companyName: string | undefined;
  /** Registered office. */
  declare readonly registeredOffice: string | undefined;
  /** Tax code of the person. */
  declare readonly fiscalNumber: string | undefined;
  /** Tax code of the company. */
  declare readonly companyFiscalNumber: string | undefined;
  /** VAT number. */
  declare readonly ivaCode: string | undefined;
  /** Identity document. */
  declare readonly idCard: string | undefined;
  /** Mobile phone. */
  declare readonly mobilePhone: string | undefined;
  /** Email address. */
  declare readonly email: string | undefined;
  /** Home address on one line.
   * @deprecated Deprecated in table 1.2. Use domicileStreetAddress, domicilePostalCode,
   * domicileMunicipality, domicileProvince, domicileNation.
   */
  declare readonly address: string | undefined;
  /** Certified email address. */
  declare readonly digitalAddress: string | undefined;
  /** Expiry of the identity, as YYYY-MM-DD. */
  declare readonly expirationDate: string | undefined;
  /** Home street and number. */
  declare readonly domicileStreetAddress: string | undefined;
  /** Home postcode. */
  declare readonly domicilePostalCode: string | undefined;
  /** Home town. */
  declare readonly domicileMunicipality: string | undefined;
  /** Home province. */
  declare readonly domicileProvince: string | undefined;
  /** Home country code. */
  declare readonly domicileNation: string | undefined;
  /** Home address in full. */
  declare readonly addressFormatted: string | undefined;
  /** Home country name. */
  declare readonly addressCountry: string | undefined;
  /** Office street and number. */
  declare readonly registeredOfficeStreetAddress: string | undefined;
  /** Office postcode. */
  declare readonly registeredOfficePostalCode: string | undefined;
  /** Office town. */
  declare readonly registeredOfficeLocality: string | undefined;
  /** Office province. */
  declare readonly registeredOfficeRegion: string | undefined;
  /** Office country name. */
  declare readonly registeredOfficeCountry: string | undefined;
  /** Office country code. */
  declare readonly registeredOfficeCountryCode: string | undefined;
  /** Email address is verified. */
  declare readonly emailVerified: boolean | undefined;
  /** Mobile phone is verified. */
  declare readonly phoneNumberVerified: boolean | undefined;
  /** Landline number. */
  declare readonly landlineNumber: string | undefined;
  /** Town of birth. */
  declare readonly birthTown: string | undefined;
  /** Region of birth. */
  declare readonly birthRegion: string | undefined;
  /** Country of birth. */
  declare readonly birthCountry: string | undefined;
  /** Nationalities. */
  declare readonly nationalities: readonly string[] | undefined;
  /** ANPR identifier. */
  declare readonly anprId: string | undefined;
}

/** Each getter's key in flat JSON. */
export const KEYS: Readonly<Record<keyof Fields, string>> = {
  spidCode: "spidCode",
  name: "name",
  familyName: "familyName",
  placeOfBirth: "placeOfBirth",
  countyOfBirth: "countyOfBirth",
  dateOfBirth: "dateOfBirth",
  gender: "gender",
  companyName: "companyName",
  registeredOffice: "registeredOffice",
  fiscalNumber: "fiscalNumber",
  companyFiscalNumber: "companyFiscalNumber",
  ivaCode: "ivaCode",
  idCard: "idCard",
  mobilePhone: "mobilePhone",
  email: "email",
  address: "address",
  digitalAddress: "digitalAddress",
  expirationDate: "expirationDate",
  domicileStreetAddress: "domicileStreetAddress",
  domicilePostalCode: "domicilePostalCode",
  domicileMunicipality: "domicileMunicipality",
  domicileProvince: "domicileProvince",
  domicileNation: "domicileNation",
  addressFormatted: "address.formatted",
  addressCountry: "address.country",
  registeredOfficeStreetAddress: "registered_office.street_address",
  registeredOfficePostalCode: "registered_office.postal_code",
  registeredOfficeLocality: "registered_office.locality",
  registeredOfficeRegion: "registered_office.region",
  registeredOfficeCountry: "registered_office.country",
  registeredOfficeCountryCode: "registered_office.country_code",
  emailVerified: "email_verified",
  phoneNumberVerified: "phone_number_verified",
  landlineNumber: "landline_number",
  birthTown: "birth_town",
  birthRegion: "birth_region",
  birthCountry: "birth_country",
  nationalities: "nationalities",
  anprId: "anpr_id",
};

/** Each name that a policy takes, with its getter. */
export interface Getters {
  "address": "address";
  "address.country": "addressCountry";
  "address.formatted": "addressFormatted";
  "addressCountry": "addressCountry";
  "addressFormatted": "addressFormatted";
  "address_country": "addressCountry";
  "address_formatted": "addressFormatted";
  "anprId": "anprId";
  "anpr_id": "anprId";
  "birthCountry": "birthCountry";
  "birthRegion": "birthRegion";
  "birthTown": "birthTown";
  "birth_country": "birthCountry";
  "birth_region": "birthRegion";
  "birth_town": "birthTown";
  "companyFiscalNumber": "companyFiscalNumber";
  "companyName": "companyName";
  "company_fiscal_number": "companyFiscalNumber";
  "company_name": "companyName";
  "countyOfBirth": "countyOfBirth";
  "county_of_birth": "countyOfBirth";
  "dateOfBirth": "dateOfBirth";
  "date_of_birth": "dateOfBirth";
  "digitalAddress": "digitalAddress";
  "digital_address": "digitalAddress";
  "domicileMunicipality": "domicileMunicipality";
  "domicileNation": "domicileNation";
  "domicilePostalCode": "domicilePostalCode";
  "domicileProvince": "domicileProvince";
  "domicileStreetAddress": "domicileStreetAddress";
  "domicile_municipality": "domicileMunicipality";
  "domicile_nation": "domicileNation";
  "domicile_postal_code": "domicilePostalCode";
  "domicile_province": "domicileProvince";
  "domicile_street_address": "domicileStreetAddress";
  "email": "email";
  "emailVerified": "emailVerified";
  "email_verified": "emailVerified";
  "expirationDate": "expirationDate";
  "expiration_date": "expirationDate";
  "familyName": "familyName";
  "family_name": "familyName";
  "fiscalNumber": "fiscalNumber";
  "fiscal_number": "fiscalNumber";
  "gender": "gender";
  "idCard": "idCard";
  "id_card": "idCard";
  "ivaCode": "ivaCode";
  "iva_code": "ivaCode";
  "landlineNumber": "landlineNumber";
  "landline_number": "landlineNumber";
  "mobilePhone": "mobilePhone";
  "mobile_phone": "mobilePhone";
  "name": "name";
  "nationalities": "nationalities";
  "phoneNumberVerified": "phoneNumberVerified";
  "phone_number_verified": "phoneNumberVerified";
  "placeOfBirth": "placeOfBirth";
  "place_of_birth": "placeOfBirth";
  "registeredOffice": "registeredOffice";
  "registeredOfficeCountry": "registeredOfficeCountry";
  "registeredOfficeCountryCode": "registeredOfficeCountryCode";
  "registeredOfficeLocality": "registeredOfficeLocality";
  "registeredOfficePostalCode": "registeredOfficePostalCode";
  "registeredOfficeRegion": "registeredOfficeRegion";
  "registeredOfficeStreetAddress": "registeredOfficeStreetAddress";
  "registered_office": "registeredOffice";
  "registered_office.country": "registeredOfficeCountry";
  "registered_office.country_code": "registeredOfficeCountryCode";
  "registered_office.locality": "registeredOfficeLocality";
  "registered_office.postal_code": "registeredOfficePostalCode";
  "registered_office.region": "registeredOfficeRegion";
  "registered_office.street_address": "registeredOfficeStreetAddress";
  "registered_office_country": "registeredOfficeCountry";
  "registered_office_country_code": "registeredOfficeCountryCode";
  "registered_office_locality": "registeredOfficeLocality";
  "registered_office_postal_code": "registeredOfficePostalCode";
  "registered_office_region": "registeredOfficeRegion";
  "registered_office_street_address": "registeredOfficeStreetAddress";
  "spidCode": "spidCode";
  "spid_code": "spidCode";
}

/** The getter of the attribute that keys an account by default. */
export type DefaultKey =
  | "fiscalNumber";

export type Category =
  | "anagrafica"
  | "extra"
  | "unclassified";

export type Cause =
  | "citizen"
  | "service"
  | "unknown"
  | "provider";

export type Code =
  | "invalid"
  | "conflict"
  | "no-value"
  | "missing"
  | "repaired"
  | "nonconforming"
  | "checksum"
  | "empty"
  | "duplicate"
  | "alias"
  | "xsi-type"
  | "name-format"
  | "namespace"
  | "encoding"
  | "missing-member"
  | "not-in-version"
  | "unrequested"
  | "not-provided"
  | "unknown"
  | "deprecated"
  | "mismatch"
  | "not-mapped"
  | "unverified"
  | "assumed"
  | "misnamed"
  | "no-attributes"
  | "unknown-place"
  | "level"
  | "holder"
  | "subject";

export type ErrorKind =
  | "malformed"
  | "encoding"
  | "limit"
  | "encrypted"
  | "login-failed"
  | "unsupported"
  | "login-refused";

export type Form =
  | "saml"
  | "oidc"
  | "flat"
  | "wallet";

export type Holder =
  | "person"
  | "organisation"
  | "both";

export type IdentifierKind =
  | "fiscal-number"
  | "anpr"
  | "eidas"
  | "spid-code";

export type KeyKind =
  | "fiscal-number"
  | "anpr"
  | "eidas"
  | "spid-code"
  | "company"
  | "person-for-company";

export type Problem =
  | "wrong-call"
  | "unreadable"
  | "login-failed"
  | "subject-mismatch"
  | "level-too-low"
  | "level-missing"
  | "level-unknown"
  | "holder-in-doubt"
  | "holder-not-allowed"
  | "attribute-misnamed"
  | "key-not-allowed"
  | "attribute-invalid"
  | "attribute-missing";

export type Severity =
  | "note"
  | "warning"
  | "error";

export type Source =
  | "saml"
  | "oidc"
  | "wallet"
  | "environment"
  | "headers";

export type TestPerson =
  | "citizen"
  | "professional"
  | "company"
  | "one-name"
  | "omocodia"
  | "provisional"
  | "cie"
  | "cie-oidc"
  | "eidas"
  | "wallet";

export type Level =
  | 1
  | 2
  | 3;
