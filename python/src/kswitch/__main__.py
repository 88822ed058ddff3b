"""The command-line tool, as `python -m kswitch` and `kswitch-null`."""
import os
import signal
import subprocess
import sys

from ._errors import KSwitchError
from ._process import BUNDLED, IS_SOUGHT, find_engine


def main() -> int:
    try:
        if os.environ.pop(IS_SOUGHT, None):
            if not BUNDLED.exists():
                raise KSwitchError("This copy of kswitch has no engine.")
            os.environ.pop("KSWITCH_ENGINE", None)
        command = [find_engine(), *sys.argv[1:]]
    except KSwitchError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    if os.name == "posix":
        os.execv(command[0], command)

    # Ctrl-C reaches the engine too, which stops and reports what it has.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main())
