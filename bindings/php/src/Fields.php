<?php

// `cargo xtask docs` writes this file from attributes.toml. Edit that instead.

declare(strict_types=1);

namespace SpidAttrs;

/** @internal The getters of Attributes. */
abstract class Fields extends Values
{
    /** The library must have been built from a table with the same getters. */
    public const FINGERPRINT = 'a84cd716fa06c913';

    /** SPID identity code. */
    public function spidCode(): ?string
    {
        return $this->valueOf('spidCode', self::asText(...));
    }

    /** Given name. */
    public function name(): ?string
    {
        return $this->valueOf('name', self::asText(...));
    }

    /** Family name. */
    public function familyName(): ?string
    {
        return $this->valueOf('familyName', self::asText(...));
    }

    /** Place of birth. */
    public function placeOfBirth(): ?string
    {
        return $this->valueOf('placeOfBirth', self::asText(...));
    }

    /** Province of birth. */
    public function countyOfBirth(): ?string
    {
        return $this->valueOf('countyOfBirth', self::asText(...));
    }

    /** Date of birth. */
    public function dateOfBirth(): ?\DateTimeImmutable
    {
        return $this->valueOf('dateOfBirth', self::asDate(...));
    }

    /** Gender. */
    public function gender(): ?string
    {
        return $this->valueOf('gender', self::asText(...));
    }

    /** Company name. */
    public function companyName(): ?string
    {
        return $this->valueOf('companyName', self::asText(...));
    }

    /** Registered office. */
    public function registeredOffice(): ?string
    {
        return $this->valueOf('registeredOffice', self::asText(...));
    }

    /** Tax code of the person. */
    public function fiscalNumber(): ?string
    {
        return $this->valueOf('fiscalNumber', self::asText(...));
    }

    /** Tax code of the company. */
    public function companyFiscalNumber(): ?string
    {
        return $this->valueOf('companyFiscalNumber', self::asText(...));
    }

    /** VAT number. */
    public function ivaCode(): ?string
    {
        return $this->valueOf('ivaCode', self::asText(...));
    }

    /** Identity document. */
    public function idCard(): ?string
    {
        return $this->valueOf('idCard', self::asText(...));
    }

    /** Mobile phone. */
    public function mobilePhone(): ?string
    {
        return $this->valueOf('mobilePhone', self::asText(...));
    }

    /** Email address. */
    public function email(): ?string
    {
        return $this->valueOf('email', self::asText(...));
    }

    /** Home address on one line.
     *
     * @deprecated Deprecated in table 1.2. Use domicileStreetAddress(), domicilePostalCode(),
     *     domicileMunicipality(), domicileProvince(), domicileNation().
     */
    public function address(): ?string
    {
        return $this->valueOf('address', self::asText(...));
    }

    /** Certified email address. */
    public function digitalAddress(): ?string
    {
        return $this->valueOf('digitalAddress', self::asText(...));
    }

    /** Expiry of the identity. */
    public function expirationDate(): ?\DateTimeImmutable
    {
        return $this->valueOf('expirationDate', self::asDate(...));
    }

    /** Home street and number. */
    public function domicileStreetAddress(): ?string
    {
        return $this->valueOf('domicileStreetAddress', self::asText(...));
    }

    /** Home postcode. */
    public function domicilePostalCode(): ?string
    {
        return $this->valueOf('domicilePostalCode', self::asText(...));
    }

    /** Home town. */
    public function domicileMunicipality(): ?string
    {
        return $this->valueOf('domicileMunicipality', self::asText(...));
    }

    /** Home province. */
    public function domicileProvince(): ?string
    {
        return $this->valueOf('domicileProvince', self::asText(...));
    }

    /** Home country code. */
    public function domicileNation(): ?string
    {
        return $this->valueOf('domicileNation', self::asText(...));
    }

    /** Home address in full. */
    public function addressFormatted(): ?string
    {
        return $this->valueOf('address.formatted', self::asText(...));
    }

    /** Home country name. */
    public function addressCountry(): ?string
    {
        return $this->valueOf('address.country', self::asText(...));
    }

    /** Office street and number. */
    public function registeredOfficeStreetAddress(): ?string
    {
        return $this->valueOf('registered_office.street_address', self::asText(...));
    }

    /** Office postcode. */
    public function registeredOfficePostalCode(): ?string
    {
        return $this->valueOf('registered_office.postal_code', self::asText(...));
    }

    /** Office town. */
    public function registeredOfficeLocality(): ?string
    {
        return $this->valueOf('registered_office.locality', self::asText(...));
    }

    /** Office province. */
    public function registeredOfficeRegion(): ?string
    {
        return $this->valueOf('registered_office.region', self::asText(...));
    }

    /** Office country name. */
    public function registeredOfficeCountry(): ?string
    {
        return $this->valueOf('registered_office.country', self::asText(...));
    }

    /** Office country code. */
    public function registeredOfficeCountryCode(): ?string
    {
        return $this->valueOf('registered_office.country_code', self::asText(...));
    }

    /** Email address is verified. */
    public function emailVerified(): ?bool
    {
        return $this->valueOf('email_verified', self::asFlag(...));
    }

    /** Mobile phone is verified. */
    public function phoneNumberVerified(): ?bool
    {
        return $this->valueOf('phone_number_verified', self::asFlag(...));
    }

    /** Landline number. */
    public function landlineNumber(): ?string
    {
        return $this->valueOf('landline_number', self::asText(...));
    }

    /** Town of birth. */
    public function birthTown(): ?string
    {
        return $this->valueOf('birth_town', self::asText(...));
    }

    /** Region of birth. */
    public function birthRegion(): ?string
    {
        return $this->valueOf('birth_region', self::asText(...));
    }

    /** Country of birth. */
    public function birthCountry(): ?string
    {
        return $this->valueOf('birth_country', self::asText(...));
    }

    /** Nationalities.
     *
     * @return list<string>|null
     */
    public function nationalities(): ?array
    {
        return $this->listOf('nationalities', self::asText(...));
    }

    /** ANPR identifier. */
    public function anprId(): ?string
    {
        return $this->valueOf('anpr_id', self::asText(...));
    }
}
