"""Measures a login that has a value of 10 MiB, in each binding. docs/performance.md has the method.

Each program here takes a JSON case. It signs in once with a short value, and makes the large one:
as bytes, as text, or as a list of 640 pieces of bytes.
Then it does the case's `work`, which is `login`, `copy` or nothing, and prints the milliseconds.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

HERE: Path = Path(__file__).parent
JARS: str = f"/usr/share/java/jna.jar:/usr/share/java/gson.jar:{HERE}/../java/target/classes"
RUNS: int = 5
CASES: dict[str, dict[str, object]] = {
    f"{shape}, {asked}": {"name": name, "shape": shape}
    for asked, name in [("not asked for", "jpegPhoto"), ("asked for", "email")]
    for shape in ["bytes", "text", "pieces"]
}


def measure(command: list[str], case: dict[str, object]) -> tuple[float, float]:
    """The least time in milliseconds, and the least peak of resident memory in megabytes."""
    times, peaks = [], []
    for _ in range(RUNS):
        child = subprocess.Popen([*command, json.dumps(case)], stdout=subprocess.PIPE, cwd=HERE)
        _, status, usage = os.wait4(child.pid, 0)
        if status != 0 or child.stdout is None:
            sys.exit(f"{command[0]} failed on {case}")
        times.append(float(child.stdout.read()))
        peaks.append(usage.ru_maxrss / 1000)
    return min(times), min(peaks)


def main() -> None:
    """Print a line for each language and case."""
    with tempfile.TemporaryDirectory() as classes:
        subprocess.run(["javac", "-cp", JARS, "-d", classes, HERE / "Large.java"], check=True)
        commands = {
            "Python": [sys.executable, "large.py"],
            "PHP": ["php", "-d", "memory_limit=128M", "large.php"],
            "Java": ["java", "-Xmx128m", "-cp", f"{JARS}:{classes}", "Large"],
            "JavaScript": ["node", "large.js"],
        }
        print(f"{'':36}{'login, ms':>12}{'a copy, ms':>12}{'more MB':>10}")
        for language, command in commands.items():
            for name, case in CASES.items():
                (login, peak), (copy, _), (_, idle) = (
                    measure(command, {**case, "work": work}) for work in ("login", "copy", "")
                )
                print(f"{language:12}{name:24}{login:12.1f}{copy:12.1f}{peak - idle:10.1f}")


if __name__ == "__main__":
    main()
