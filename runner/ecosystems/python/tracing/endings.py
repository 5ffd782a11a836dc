"""Plants a failure at the end of the main program, and notes what becomes of it.

Python has no hook for that end, so the program's outermost frame is traced.
"""

import atexit
import dis
import json
import os
import sys
import time
import traceback
import unittest
from types import FrameType
from typing import Any, Callable, Dict, Iterable, NoReturn, Optional, Tuple

settings = json.loads(os.environ["INQUEST_PLANTED"])
state: Dict[str, Any] = {"program": None, "ending": "vanished", "callers": [], "lost": False, "hooks": [], "replaced": [], "compared": 0}
pid, really_exit, exit, excepthook, dumps = os.getpid(), os._exit, sys.exit, sys.excepthook, json.dumps
assertions = {name: value for name, value in vars(unittest.TestCase).items() if name.startswith(("assert", "fail"))}
file = "%s/%d-%d" % (settings["folder"], time.time() * 1000, pid)
raised: Any = None
planting = False


def save() -> None:
    os.makedirs(settings["folder"], exist_ok=True)
    with open(file, "a") as output:
        output.write(dumps(state) + "\n")


def is_reproducer(path: str) -> bool:
    is_new = not os.path.exists(path) or os.stat(path).st_ctime * 1000 >= settings["since"]
    return path.startswith(settings["tools"] + "/") or bool(is_new)


def from_root(name: str) -> Optional[str]:
    path = os.path.abspath(name)
    for root in settings["roots"]:
        if path.startswith(root + "/") and "site-packages" not in path and "venv/" not in path and not is_reproducer(path):
            return path[len(root) + 1 :]
    return None


def note_callers(frames: Iterable[Tuple[FrameType, int]]) -> None:
    state["ending"] = "exit"
    for frame, line in frames:
        if frame.f_globals.get("__name__") == "__main__":
            break
        if from_root(frame.f_code.co_filename):
            state["callers"].append({"file": from_root(frame.f_code.co_filename), "line": line})


def planted_exit(code: int) -> NoReturn:
    if os.getpid() == pid:
        if planting:
            raise SystemExit(code)
        if state["ending"] == "vanished":
            note_callers(traceback.walk_stack(sys._getframe(1)))
        else:
            # The program is over, so this is an exit hook, and it alone decides the exit code.
            state["lost"] = state["lost"] or code == 0
        save()
    really_exit(code)


def ends_with(call: Callable[[], object]) -> object:
    global planting
    planting = True
    try:
        call()
    except SystemExit as stop:
        return stop.code or 0
    finally:
        planting = False
    return None


def plant() -> None:
    if sys.exit is not exit and not ends_with(lambda: sys.exit(1)):
        state["lost"] = True
    failure = AssertionError("A failure that Inquest planted")
    if sys.excepthook is not excepthook and ends_with(lambda: sys.excepthook(AssertionError, failure, None)) == 0:
        state["lost"] = True
    # Exit hooks can read here whether the program failed.
    vars(sys).update(last_type=AssertionError, last_value=failure, last_exc=failure)
    state["replaced"] = ["TestCase." + name for name, value in assertions.items() if vars(unittest.TestCase).get(name) is not value]


def in_main(frame: FrameType, event: str, argument: Any) -> Any:
    global raised
    if event == "exception" and (raised is None or argument[1] is not raised[1]):
        raised = argument
    elif event == "return" and os.getpid() == pid:
        if raised is None or dis.opname[frame.f_code.co_code[frame.f_lasti]].startswith("RETURN"):
            state["ending"] = "end"
        elif issubclass(raised[0], SystemExit):
            note_callers(reversed(list(traceback.walk_tb(raised[2]))))
        else:
            state["ending"] = "assertion" if issubclass(raised[0], AssertionError) else "crash"
        plant()
        save()
    return in_main


def find_main(frame: FrameType, event: str, argument: Any) -> Any:
    if frame.f_code.co_name != "<module>" or frame.f_globals.get("__name__") != "__main__":
        return None
    state["program"] = from_root(frame.f_code.co_filename)
    save()
    sys.settrace(lambda *call: None)
    return in_main


def at_exit() -> None:
    # The program replaced our tracer, as coverage tools do, but it did get to its end.
    if state["ending"] == "vanished" and os.getpid() == pid:
        state["ending"] = "end"
        save()


vars(os)["_exit"] = planted_exit
atexit.register(at_exit)
sys.settrace(find_main)
