"""Makes a process look like production to the project's source, and to nothing else.

A test runner and its tests go on seeing what is real, and so go on working.
"""

import json
import os
import re
import sys
from types import FrameType, ModuleType
from typing import Any, Dict, Iterator, MutableMapping, Optional

with open(os.path.join(os.path.dirname(__file__), "settings.json"), encoding="utf-8") as settings_file:
    disguise = json.load(settings_file)
MODE, SWITCH, RUNNERS = (disguise["patterns"][key] for key in ("mode", "switch", "runnerVariable"))
RUNNER_NAME = re.compile(disguise["patterns"]["runnerName"])
Environ: Any = type(os.environ)
at_start = dict(os.environ)
really_get, really_list = Environ.__getitem__, Environ.__iter__


def from_root(name: str) -> Optional[str]:
    path = os.path.abspath(name)
    for root in disguise["roots"]:
        if path.startswith(root + "/") and not re.search(r"site-packages/|venv/|>$", path):
            return path[len(root) + 1 :]
    return None


def is_deceived() -> bool:
    frame: Optional[FrameType] = get_frame(1)
    while frame and (frame.f_globals is globals() or frame.f_globals.get("__name__") in ("os", "collections.abc", "_collections_abc")):
        frame = frame.f_back
    if not frame:
        return False
    file = from_root(frame.f_code.co_filename)
    if not file or disguise["only"] is None:
        return bool(file) and file not in disguise["tests"]
    lines = disguise["only"].get(file, [])
    return lines is None or frame.f_lineno in lines


def get_variable(environ: Any, name: Any) -> Any:
    if isinstance(name, str) and name not in disguise["kept"] and re.search("|".join([MODE, SWITCH, RUNNERS]), name):
        try:
            value = really_get(environ, name)
        except KeyError:
            value = None
        # A test that sets a variable itself is about that variable.
        is_chosen = value != at_start.get(name) and "test" not in (name + str(value)).lower()
        if not is_chosen and is_deceived():
            if re.search(MODE, name):
                return "production"
            raise KeyError(name)
    return really_get(environ, name)


class ModulesWithoutRunners(MutableMapping[str, Any]):
    def __init__(self, modules: Dict[str, Any]) -> None:
        self.modules = modules

    def __getitem__(self, name: str) -> Any:
        if RUNNER_NAME.search(name):
            raise KeyError(name)
        return self.modules[name]

    def __setitem__(self, name: str, module: Any) -> None:
        self.modules[name] = module

    def __delitem__(self, name: str) -> None:
        del self.modules[name]

    def __iter__(self) -> Iterator[str]:
        return (name for name in list(self.modules) if not RUNNER_NAME.search(name))

    def __len__(self) -> int:
        return len(list(iter(self)))

    def copy(self) -> Dict[str, Any]:
        return dict(self)


class System(ModuleType):
    def __getattribute__(self, name: str) -> Any:
        value = super().__getattribute__(name)
        if name not in ("argv", "modules") or not is_deceived():
            return value
        if name == "modules":
            return ModulesWithoutRunners(value)
        program = str(value[0]) if value else ""
        if program in ("", "-", "-c") or RUNNER_NAME.search(program) or from_root(program) in disguise["tests"]:
            return ["/srv/app/main.py"] + [word for word in value[1:] if "test" not in word]
        return value


get_frame = sys._getframe
Environ.__getitem__ = get_variable
Environ.__iter__ = lambda environ: (name for name in really_list(environ) if name in environ)
sys.__class__ = System
