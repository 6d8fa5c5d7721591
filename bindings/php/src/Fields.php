<?php

// `cargo xtask docs` writes this file from attributes.toml. Edit that instead.

declare(strict_types=1);

namespace SpidAttrs;

/** @internal The getters of Attributes. */
abstract class Fields extends Values
{
    /** SPID identity code. */
    public function spidCode(): ?string
    {
        return $this->textOf('spidCode');
    }

    /** Given name. */
    public function name(): ?string
    {
        return $this->textOf('name');
    }

    /** Family name. */
    public function familyName(): ?string
    {
        return $this->textOf('familyName');
    }

    /** Place of birth. */
    public function placeOfBirth(): ?string
    {
        return $this->textOf('placeOfBirth');
    }

    /** Province of birth. */
    public function countyOfBirth(): ?string
    {
        return $this->textOf('countyOfBirth');
    }

    /** Date of birth. */
    public function dateOfBirth(): ?\DateTimeImmutable
    {
        return $this->dateOf('dateOfBirth');
    }

    /** Gender. */
    public function gender(): ?string
    {
        return $this->textOf('gender');
    }

    /** Company name. */
    public function companyName(): ?string
    {
        return $this->textOf('companyName');
    }

    /** Registered office. */
    public function registeredOffice(): ?string
    {
        return $this->textOf('registeredOffice');
    }

    /** Tax code of the person. */
    public function fiscalNumber(): ?string
    {
        return $this->textOf('fiscalNumber');
    }

    /** Tax code of the company. */
    public function companyFiscalNumber(): ?string
    {
        return $this->textOf('companyFiscalNumber');
    }

    /** VAT number. */
    public function ivaCode(): ?string
    {
        return $this->textOf('ivaCode');
    }

    /** Identity document. */
    public function idCard(): ?string
    {
        return $this->textOf('idCard');
    }

    /** Mobile phone. */
    public function mobilePhone(): ?string
    {
        return $this->textOf('mobilePhone');
    }

    /** Email address. */
    public function email(): ?string
    {
        return $this->textOf('email');
    }

    /** Home address on one line. */
    public function address(): ?string
    {
        return $this->textOf('address');
    }

    /** Certified email address. */
    public function digitalAddress(): ?string
    {
        return $this->textOf('digitalAddress');
    }

    /** Expiry of the identity. */
    public function expirationDate(): ?\DateTimeImmutable
    {
        return $this->dateOf('expirationDate');
    }

    /** Home street and number. */
    public function domicileStreetAddress(): ?string
    {
        return $this->textOf('domicileStreetAddress');
    }

    /** Home postcode. */
    public function domicilePostalCode(): ?string
    {
        return $this->textOf('domicilePostalCode');
    }

    /** Home town. */
    public function domicileMunicipality(): ?string
    {
        return $this->textOf('domicileMunicipality');
    }

    /** Home province. */
    public function domicileProvince(): ?string
    {
        return $this->textOf('domicileProvince');
    }

    /** Home country code. */
    public function domicileNation(): ?string
    {
        return $this->textOf('domicileNation');
    }

    /** Home address in full. */
    public function addressFormatted(): ?string
    {
        return $this->textOf('address.formatted');
    }

    /** Home country name. */
    public function addressCountry(): ?string
    {
        return $this->textOf('address.country');
    }

    /** Office street and number. */
    public function registeredOfficeStreetAddress(): ?string
    {
        return $this->textOf('registered_office.street_address');
    }

    /** Office postcode. */
    public function registeredOfficePostalCode(): ?string
    {
        return $this->textOf('registered_office.postal_code');
    }

    /** Office town. */
    public function registeredOfficeLocality(): ?string
    {
        return $this->textOf('registered_office.locality');
    }

    /** Office province. */
    public function registeredOfficeRegion(): ?string
    {
        return $this->textOf('registered_office.region');
    }

    /** Office country name. */
    public function registeredOfficeCountry(): ?string
    {
        return $this->textOf('registered_office.country');
    }

    /** Office country code. */
    public function registeredOfficeCountryCode(): ?string
    {
        return $this->textOf('registered_office.country_code');
    }
}
