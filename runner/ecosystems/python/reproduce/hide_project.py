"""Runs as sitecustomize, and keeps a program from importing the project.

A release of the project may be installed too, and an editable install leads into the checkout by a path or a finder.
"""

import os
import sys

root = os.path.realpath(os.environ['INQUEST_HIDDEN_ROOT']) + os.sep
sys.path[:] = [
    path for path in sys.path if '-packages' not in path and not (os.path.realpath(path) + os.sep).startswith(root)
]
sys.meta_path[:] = [finder for finder in sys.meta_path if finder.__module__.startswith('_frozen_importlib')]
