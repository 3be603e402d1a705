"""Print docs/keys.md: `python -m quakespan.studies.reference`."""

import sys

from quakespan.studies.reference.keys import key_reference

if __name__ == "__main__":
    sys.stdout.buffer.write(key_reference().encode())
