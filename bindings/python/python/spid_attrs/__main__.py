"""The spid-attrs command."""

import signal
import sys

from ._native import command


def main() -> int:
    """Run the command, and give its exit status."""
    # Python's own handler would wait until the command had ended.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return command(["spid-attrs", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
