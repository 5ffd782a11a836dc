"""The start of our `sitecustomize`. Python imports only the first on its path, so this runs the one that it hides."""

import importlib.machinery
import importlib.util
import os
import sys


def run_hidden_module() -> None:
    here = os.path.dirname(os.path.abspath(__file__))
    entries = [os.path.abspath(entry) for entry in sys.path]
    others = [entry for entry in entries[entries.index(here) :] if entry != here]
    spec = importlib.machinery.PathFinder.find_spec("sitecustomize", others)
    if spec and spec.loader:
        spec.loader.exec_module(importlib.util.module_from_spec(spec))


run_hidden_module()
