"""Notes every error that is thrown through the project's code, whether or not something catches it."""

import json
import os
import sys
import threading
from types import FrameType
from typing import Any, Dict, Optional, Set, Tuple

with open(os.path.join(os.path.dirname(__file__), "settings.json"), encoding="utf-8") as settings_file:
    watch = json.load(settings_file)
noted: Set[Tuple[str, str]] = set()
files: Dict[str, Optional[str]] = {}


def from_root(name: str) -> Optional[str]:
    if name not in files:
        path = os.path.abspath(name)
        is_own = not path.endswith(">") and "site-packages/" not in path and "venv/" not in path
        files[name] = next((path[len(root) + 1:] for root in watch["roots"] if is_own and path.startswith(root + "/")), None)
    return files[name]


def in_frame(frame: FrameType, event: str, argument: Any) -> Any:
    if event == "exception":
        name, message = argument[0].__name__, str(argument[1]).split("\n")[0]
        if (name, message) not in noted:
            noted.add((name, message))
            os.makedirs(watch["folder"], exist_ok=True)
            entry = {"name": name, "message": message, "file": from_root(frame.f_code.co_filename), "line": frame.f_lineno}
            with open("%s/%d" % (watch["folder"], os.getpid()), "a") as output:
                output.write(json.dumps(entry) + "\n")
    return in_frame


def on_call(frame: FrameType, event: str, argument: Any) -> Any:
    if from_root(frame.f_code.co_filename):
        frame.f_trace_lines = False
        return in_frame
    return None


threading.settrace(on_call)
sys.settrace(on_call)
