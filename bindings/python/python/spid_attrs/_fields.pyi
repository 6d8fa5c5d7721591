# `cargo xtask docs` writes this file from attributes.toml. Edit that instead.

import datetime
from typing import Any

from typing_extensions import deprecated

class Fields:
    _values: dict[str, Any]

    @property
    def spid_code(self) -> str | None:
        """SPID identity code."""

    @property
    def name(self) -> str | None:
        """Given name."""

    @property
    def family_name(self) -> str | None:
        """Family name."""

    @property
    def place_of_birth(self) -> str | None:
        """Place of birth."""

    @property
    def county_of_birth(self) -> str | None:
        """Province of birth."""

    @property
    def date_of_birth(self) -> datetime.date | None:
        """Date of birth."""

    @property
    def gender(self) -> str | None:
        """Gender."""

    @property
    def company_name(self) -> str | None:
        """Company name."""

    @property
    def registered_office(self) -> str | None:
        """Registered office."""

    @property
    def fiscal_number(self) -> str | None:
        """Tax code of the person."""

    @property
    def company_fiscal_number(self) -> str | None:
        """Tax code of the company."""

    @property
    def iva_code(self) -> str | None:
        """VAT number."""

    @property
    def id_card(self) -> str | None:
        """Identity document."""

    @property
    def mobile_phone(self) -> str | None:
        """Mobile phone."""

    @property
    def email(self) -> str | None:
        """Email address."""

    @property
    @deprecated(
        "Deprecated in table 1.2. Use domicile_street_address, domicile_postal_code, "
        "domicile_municipality, domicile_province, domicile_nation."
    )
    def address(self) -> str | None:
        """Home address on one line."""

    @property
    def digital_address(self) -> str | None:
        """Certified email address."""

    @property
    def expiration_date(self) -> datetime.date | None:
        """Expiry of the identity."""

    @property
    def domicile_street_address(self) -> str | None:
        """Home street and number."""

    @property
    def domicile_postal_code(self) -> str | None:
        """Home postcode."""

    @property
    def domicile_municipality(self) -> str | None:
        """Home town."""

    @property
    def domicile_province(self) -> str | None:
        """Home province."""

    @property
    def domicile_nation(self) -> str | None:
        """Home country code."""

    @property
    def address_formatted(self) -> str | None:
        """Home address in full."""

    @property
    def address_country(self) -> str | None:
        """Home country name."""

    @property
    def registered_office_street_address(self) -> str | None:
        """Office street and number."""

    @property
    def registered_office_postal_code(self) -> str | None:
        """Office postcode."""

    @property
    def registered_office_locality(self) -> str | None:
        """Office town."""

    @property
    def registered_office_region(self) -> str | None:
        """Office province."""

    @property
    def registered_office_country(self) -> str | None:
        """Office country name."""

    @property
    def registered_office_country_code(self) -> str | None:
        """Office country code."""

    @property
    def email_verified(self) -> bool | None:
        """Email address is verified."""

    @property
    def phone_number_verified(self) -> bool | None:
        """Mobile phone is verified."""

    @property
    def landline_number(self) -> str | None:
        """Landline number."""

    @property
    def birth_town(self) -> str | None:
        """Town of birth."""

    @property
    def birth_region(self) -> str | None:
        """Region of birth."""

    @property
    def birth_country(self) -> str | None:
        """Country of birth."""

    @property
    def nationalities(self) -> list[str] | None:
        """Nationalities."""

    @property
    def anpr_id(self) -> str | None:
        """ANPR identifier."""
