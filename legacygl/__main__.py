"""`python -m legacygl`."""

import sys

if __name__ == "__main__":
    # -m puts the working folder first, where a program's own random.py would be taken for the standard one.
    if not getattr(sys.flags, "safe_path", sys.flags.isolated):
        sys.path[0] = sys.exec_prefix

    from legacygl._cli import main

    sys.exit(main())
