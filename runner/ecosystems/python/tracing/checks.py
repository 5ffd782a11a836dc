"""Preloaded into each Python process of a reproducer. At exit it notes which of the reproducer's own checks were reached,
and which of the project's files were used.
"""

import atexit
import dis
import functools
import json
import os
import sys
import threading
import zlib
from types import CodeType, FrameType
from typing import Any, Dict, Iterator, List, Optional, Set, Tuple

SETTINGS = json.loads(os.environ["INQUEST_CHECKS"])
TEST_PATHS = {os.path.join(root, file) for root in SETTINGS["roots"] for file in SETTINGS["testFiles"]}
# Set on a function's code, and not on the body of a module or class.
CO_OPTIMIZED = 1

use: Dict[str, bool] = {}
modules: List[CodeType] = []
called: Set[CodeType] = set()
# Functions that were called about an error. One that sorts errors runs only when there is one.
error_handlers: Set[CodeType] = set()
lines_run: Set[Tuple[CodeType, int]] = set()


@functools.lru_cache(maxsize=None)
def role_of(name: str) -> Optional[str]:
    """'script' for the reproducer and what it wrote, 'test' for one of the bug's test files, and else None."""
    if name in ("<stdin>", "<string>", SETTINGS["tools"] + "/reproducer"):
        return "script"
    path = os.path.abspath(name)
    if path in TEST_PATHS:
        return "test"
    if path.startswith(SETTINGS["tools"] + "/") or "site-packages" in path or not os.path.isfile(path):
        return None
    return "script" if os.stat(path).st_ctime * 1000 >= SETTINGS["since"] else None


@functools.lru_cache(maxsize=None)
def in_project(name: str) -> Optional[str]:
    path = os.path.abspath(name)
    if name.startswith("<") or "site-packages" in path or role_of(name) == "script":
        return None
    return next((path[len(root) + 1 :] for root in SETTINGS["roots"] if path.startswith(root + "/")), None)


def note_line(frame: FrameType, event: str, _: Any) -> Any:
    if event == "line":
        lines_run.add((frame.f_code, frame.f_lineno))
    return note_line


def note_call(frame: FrameType, event: str, _: Any) -> Any:
    code = frame.f_code
    file = in_project(code.co_filename)
    if file:
        use[file] = use.get(file, False) or bool(code.co_flags & CO_OPTIMIZED)
    # Libraries compile strings too, as dataclasses do.
    is_generated = code.co_filename == "<string>" and frame.f_globals.get("__name__") != "__main__"
    if is_generated or not role_of(code.co_filename):
        return None
    if code.co_name == "<module>" and (code.co_filename != "<string>" or frame.f_back is None):
        modules.append(code)
    called.add(code)
    if any(issubclass(type(value), BaseException) for value in (sys.exc_info()[1], *frame.f_locals.values())):
        error_handlers.add(code)
    return note_line


def with_inner(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from with_inner(constant)


def kind_of(instructions: List[dis.Instruction]) -> Optional[str]:
    """A bare `raise AssertionError` is no check: a fix is meant to keep the run away from it."""
    operations = " ".join(instruction.opname for instruction in instructions)
    names = [instruction.argval for instruction in instructions if isinstance(instruction.argval, str)]
    branches = "POP_JUMP" in operations
    names_error = any(step.argrepr == "AssertionError" for step in instructions)
    raises = "ASSERTION_ERROR" in operations or (names_error and "RAISE_VARARGS" in operations)
    if (branches and raises) or any(name.startswith("assert") and name.isidentifier() for name in names):
        return "assertion"
    return "comparison" if branches or "COMPARE_OP" in operations else None


def checks_in(module: CodeType) -> Iterator[Dict[str, Any]]:
    name = module.co_filename
    digest = 0
    if os.path.isfile(name):
        with open(name, "rb") as source:
            digest = zlib.crc32(source.read())
    file = {"name": os.path.basename(name), "hash": "%08x" % digest, "inTest": role_of(name) == "test"}
    for code in with_inner(module):
        starts = dict(dis.findlinestarts(code))
        by_line: Dict[int, List[dis.Instruction]] = {}
        line = code.co_firstlineno
        for instruction in dis.get_instructions(code):
            line = starts.get(instruction.offset) or line
            by_line.setdefault(line, []).append(instruction)
        for line, instructions in by_line.items():
            kind = kind_of(instructions)
            if kind == "assertion" or (kind and code not in error_handlers):
                reached = (code, line) in lines_run if kind == "assertion" else code in called
                yield {**file, "line": line, "kind": kind, "reached": reached}


def save() -> None:
    sys.settrace(None)
    os.makedirs(SETTINGS["folder"], exist_ok=True)
    with open(os.path.join(SETTINGS["folder"], os.urandom(8).hex()), "w") as output:
        checks = [check for module in modules for check in checks_in(module)]
        json.dump({"checks": checks, "use": [{"file": file, "called": called} for file, called in use.items()]}, output)


atexit.register(save)
threading.settrace(note_call)
sys.settrace(note_call)
