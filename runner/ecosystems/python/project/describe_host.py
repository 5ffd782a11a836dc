"""Prints the interpreter's folder, and whether it has pytest."""

import importlib.util
import os
import sys

print(os.path.dirname(sys.executable))
print(importlib.util.find_spec("pytest") is not None)
