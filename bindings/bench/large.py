"""Python's part of the benchmark that run.py describes."""

import json
import sys
import time

import spid_attrs

POLICY: spid_attrs.LoginPolicy = spid_attrs.LoginPolicy(optional=["email"])


def main() -> None:
    """Print the milliseconds that the case's work takes."""
    case = json.loads(sys.argv[1])
    unit = "a;b;" if case["shape"] == "text" else b"\xff\xd8\x00;"
    sent: dict[str, object] = {"fiscalNumber": "TINIT-RRLMVN45T63F205Y", case["name"]: unit}
    POLICY.admit("headers", sent)
    large = unit * (10 << 18)
    sent[case["name"]] = [large[: 16 << 10]] * 640 if case["shape"] == "pieces" else large

    start = time.perf_counter()
    if case["work"] == "login":
        POLICY.admit("headers", sent)
    elif case["work"] == "copy":
        large[1:]
    print((time.perf_counter() - start) * 1000)


if __name__ == "__main__":
    main()
