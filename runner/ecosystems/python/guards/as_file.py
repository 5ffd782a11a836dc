"""Runs the program in INQUEST_PROGRAM from a file."""

import os
import pathlib
import subprocess
import sys

file = pathlib.Path(".main.py").resolve()
# A program knows its own frames by their file's name.
file.write_text(os.environ.pop("INQUEST_PROGRAM").replace("'<stdin>'", "__file__"), encoding="utf-8")
options = subprocess._args_from_interpreter_flags()  # type: ignore[attr-defined]
status = subprocess.call([sys.executable, *options, str(file), *sys.argv[1:]])
file.unlink()
sys.exit(status)
