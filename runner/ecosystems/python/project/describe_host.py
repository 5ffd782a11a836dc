"""Prints the interpreter's folder and version, and whether it has pytest."""

import importlib.util
import os
import sys

print(os.path.dirname(sys.executable))
print("%d.%d.%d" % sys.version_info[:3])
print(importlib.util.find_spec("pytest") is not None)
