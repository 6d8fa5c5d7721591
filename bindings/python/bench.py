"""Times the package beside pysaml2 and pydantic, then watches the memory over a million calls."""

import datetime
import json
import resource
import sys
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pydantic
from saml2.samlp import response_from_string
from stdnum.it import codicefiscale

import spid_attrs

ROUNDS: int = 200
SAMPLES: Path = Path(__file__).parents[2] / "samples"


class Citizen(pydantic.BaseModel):
    """What a service might write in place of a policy."""

    fiscalNumber: list[str]
    name: list[str]
    familyName: list[str]
    dateOfBirth: list[datetime.date]
    email: list[str] = []

    @pydantic.field_validator("fiscalNumber")
    @classmethod
    def check(cls, codes: list[str]) -> list[str]:
        """Check the tax code."""
        return [codicefiscale.validate(code.removeprefix("TINIT-")) for code in codes]


def compare(works: dict[str, Callable[[], object]]) -> None:
    """Print each one's best time. The last is the peer."""
    rounds = [
        [timeit.timeit(work, number=20) / 20 for work in works.values()] for _ in range(ROUNDS)
    ]
    best = [min(times) for times in zip(*rounds, strict=True)]
    print(f"{'':36}{'µs':>10}{'peer ÷ it':>12}")
    for name, time in zip(works, best, strict=True):
        print(f"{name:36}{time * 1e6:10.1f}{best[-1] / time:12.1f}")


def main() -> None:
    """Print the figures. The first argument may name a SAML Response."""
    xml = Path(sys.argv[1] if sys.argv[1:] else SAMPLES / "response.xml").read_text()
    flat: dict[str, Any] = json.loads((SAMPLES / "flat.json").read_text())
    sent = {name: [value] for name, value in flat.items()}
    policy = spid_attrs.LoginPolicy(["name", "familyName", "dateOfBirth"], ["email"])

    def admitted() -> object:
        person = policy.admit("saml", sent)
        values = person.attributes
        return person.key, values.name, values.family_name, values.date_of_birth

    def modelled() -> object:
        person = Citizen.model_validate(sent)
        return person.fiscalNumber[0], person.name[0], person.familyName[0], person.dateOfBirth[0]

    def used() -> object:
        reading = spid_attrs.read_saml(xml)
        return reading.attributes, reading.findings

    compare({"admit, with four values": admitted, "pydantic and python-stdnum": modelled})
    compare(
        {
            "read_saml": lambda: spid_attrs.read_saml(xml),
            "with attributes and findings": used,
            "pysaml2 response_from_string": lambda: response_from_string(xml),
        }
    )

    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    timeit.timeit(lambda: (used(), admitted()), number=1_000_000)
    grown = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before
    print(f"a million calls grew the process by {grown} kB")


if __name__ == "__main__":
    main()
