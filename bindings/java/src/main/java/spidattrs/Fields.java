// `cargo xtask docs` writes this file from attributes.toml. Edit that instead.

package spidattrs;

import com.google.gson.JsonObject;
import java.util.Optional;

/** The getters of Attributes. */
public abstract class Fields extends Values {
  /** The library must have been built from a table with the same getters. */
  static final String FINGERPRINT = "a84cd716fa06c913";

  Fields(JsonObject values) {
    super(values);
  }

  /** SPID identity code. */
  public Optional<String> spidCode() {
    return valueOf("spidCode", Values::text);
  }

  /** Given name. */
  public Optional<String> name() {
    return valueOf("name", Values::text);
  }

  /** Family name. */
  public Optional<String> familyName() {
    return valueOf("familyName", Values::text);
  }

  /** Place of birth. */
  public Optional<String> placeOfBirth() {
    return valueOf("placeOfBirth", Values::text);
  }

  /** Province of birth. */
  public Optional<String> countyOfBirth() {
    return valueOf("countyOfBirth", Values::text);
  }

  /** Date of birth. */
  public Optional<java.time.LocalDate> dateOfBirth() {
    return valueOf("dateOfBirth", Values::date);
  }

  /** Gender. */
  public Optional<String> gender() {
    return valueOf("gender", Values::text);
  }

  /** Company name. */
  public Optional<String> companyName() {
    return valueOf("companyName", Values::text);
  }

  /** Registered office. */
  public Optional<String> registeredOffice() {
    return valueOf("registeredOffice", Values::text);
  }

  /** Tax code of the person. */
  public Optional<String> fiscalNumber() {
    return valueOf("fiscalNumber", Values::text);
  }

  /** Tax code of the company. */
  public Optional<String> companyFiscalNumber() {
    return valueOf("companyFiscalNumber", Values::text);
  }

  /** VAT number. */
  public Optional<String> ivaCode() {
    return valueOf("ivaCode", Values::text);
  }

  /** Identity document. */
  public Optional<String> idCard() {
    return valueOf("idCard", Values::text);
  }

  /** Mobile phone. */
  public Optional<String> mobilePhone() {
    return valueOf("mobilePhone", Values::text);
  }

  /** Email address. */
  public Optional<String> email() {
    return valueOf("email", Values::text);
  }

  /**
   * Home address on one line.
   *
   * @deprecated Deprecated in table 1.2. Use domicileStreetAddress, domicilePostalCode,
   *     domicileMunicipality, domicileProvince, domicileNation.
   */
  @Deprecated
  public Optional<String> address() {
    return valueOf("address", Values::text);
  }

  /** Certified email address. */
  public Optional<String> digitalAddress() {
    return valueOf("digitalAddress", Values::text);
  }

  /** Expiry of the identity. */
  public Optional<java.time.LocalDate> expirationDate() {
    return valueOf("expirationDate", Values::date);
  }

  /** Home street and number. */
  public Optional<String> domicileStreetAddress() {
    return valueOf("domicileStreetAddress", Values::text);
  }

  /** Home postcode. */
  public Optional<String> domicilePostalCode() {
    return valueOf("domicilePostalCode", Values::text);
  }

  /** Home town. */
  public Optional<String> domicileMunicipality() {
    return valueOf("domicileMunicipality", Values::text);
  }

  /** Home province. */
  public Optional<String> domicileProvince() {
    return valueOf("domicileProvince", Values::text);
  }

  /** Home country code. */
  public Optional<String> domicileNation() {
    return valueOf("domicileNation", Values::text);
  }

  /** Home address in full. */
  public Optional<String> addressFormatted() {
    return valueOf("address.formatted", Values::text);
  }

  /** Home country name. */
  public Optional<String> addressCountry() {
    return valueOf("address.country", Values::text);
  }

  /** Office street and number. */
  public Optional<String> registeredOfficeStreetAddress() {
    return valueOf("registered_office.street_address", Values::text);
  }

  /** Office postcode. */
  public Optional<String> registeredOfficePostalCode() {
    return valueOf("registered_office.postal_code", Values::text);
  }

  /** Office town. */
  public Optional<String> registeredOfficeLocality() {
    return valueOf("registered_office.locality", Values::text);
  }

  /** Office province. */
  public Optional<String> registeredOfficeRegion() {
    return valueOf("registered_office.region", Values::text);
  }

  /** Office country name. */
  public Optional<String> registeredOfficeCountry() {
    return valueOf("registered_office.country", Values::text);
  }

  /** Office country code. */
  public Optional<String> registeredOfficeCountryCode() {
    return valueOf("registered_office.country_code", Values::text);
  }

  /** Email address is verified. */
  public Optional<Boolean> emailVerified() {
    return valueOf("email_verified", Values::flag);
  }

  /** Mobile phone is verified. */
  public Optional<Boolean> phoneNumberVerified() {
    return valueOf("phone_number_verified", Values::flag);
  }

  /** Landline number. */
  public Optional<String> landlineNumber() {
    return valueOf("landline_number", Values::text);
  }

  /** Town of birth. */
  public Optional<String> birthTown() {
    return valueOf("birth_town", Values::text);
  }

  /** Region of birth. */
  public Optional<String> birthRegion() {
    return valueOf("birth_region", Values::text);
  }

  /** Country of birth. */
  public Optional<String> birthCountry() {
    return valueOf("birth_country", Values::text);
  }

  /** Nationalities. */
  public Optional<java.util.List<String>> nationalities() {
    return listOf("nationalities", Values::text);
  }

  /** ANPR identifier. */
  public Optional<String> anprId() {
    return valueOf("anpr_id", Values::text);
  }
}
