"""The `qap` command, which the wheel installs as `qap` and as `qaprs`."""

import signal
import sys

from . import _native


def main() -> int:
    """Run the command with the arguments of this process, and return its exit status."""
    # Python's handler only sets a flag that nothing would read. The command catches Ctrl-C once it has a result to keep.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_command(["qap", *sys.argv[1:]])
