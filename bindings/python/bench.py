"""Times read_saml beside pysaml2, then watches the memory over a million calls."""

import resource
import sys
import timeit
from collections.abc import Callable
from pathlib import Path

from saml2.samlp import response_from_string

import spid_attrs

ROUNDS: int = 200
SAMPLE: Path = Path(__file__).parents[2] / "samples/response.xml"


def main() -> None:
    """Print the figures for the file in the first argument, or for the sample."""
    xml = Path(sys.argv[1] if sys.argv[1:] else SAMPLE).read_text()

    def used() -> object:
        reading = spid_attrs.read_saml(xml)
        return reading.attributes, reading.findings

    works: dict[str, Callable[[], object]] = {
        "read_saml": lambda: spid_attrs.read_saml(xml),
        "with attributes and findings": used,
        "pysaml2 response_from_string": lambda: response_from_string(xml),
    }
    rounds = [
        [timeit.timeit(work, number=20) / 20 for work in works.values()] for _ in range(ROUNDS)
    ]
    best = [min(times) for times in zip(*rounds, strict=True)]
    print(f"{'':32}{'µs':>10}{'pysaml2 ÷ it':>16}")
    for name, time in zip(works, best, strict=True):
        print(f"{name:32}{time * 1e6:10.1f}{best[-1] / time:16.1f}")

    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    timeit.timeit(used, number=1_000_000)
    grown = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before
    print(f"a million calls grew the process by {grown} kB")


if __name__ == "__main__":
    main()
