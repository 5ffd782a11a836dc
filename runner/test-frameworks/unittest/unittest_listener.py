"""Writes each result of `python -m unittest` as a line of JSON."""

import json
import os
import sys
import time

WHOLE_FILE = "(the file as a whole)"


def listen_to_unittest(path: str) -> None:
    # Every Python process loads this file, and few need these.
    import unittest
    from typing import Any

    os.makedirs(os.path.dirname(path), exist_ok=True)
    output = os.open(path, os.O_WRONLY | os.O_APPEND | os.O_CREAT, 0o644)

    # Tests may replace these two functions.
    def write(entry: Any, write: Any = os.write, dumps: Any = json.dumps) -> None:
        write(output, (dumps(entry) + "\n").encode())

    def report(test: Any, status: str, error: Any) -> None:
        kind = type(test)
        failure = {"failure": "%s: %s" % (error[0].__name__, error[1])} if isinstance(error, tuple) else {}
        if kind.__name__ == "_FailedTest":
            return write({"file": test._testMethodName.replace(".", "/") + ".py", "names": [WHOLE_FILE], "status": status})
        file = getattr(sys.modules.get(kind.__module__), "__file__", None)
        name = test.id()
        if kind.__module__.startswith(("unittest.", "doctest")):
            file = None
        elif name.startswith(kind.__module__ + "."):
            name = name[len(kind.__module__) + 1:]
        write({"file": file and os.path.abspath(file), "names": [name], "status": status, **failure})

    def wrap(method: str, status: str) -> None:
        original = getattr(unittest.TextTestResult, method)

        def heard(self: Any, test: Any, *details: Any) -> Any:
            if method != "addSubTest" or details[1] is not None:
                report(test, status, details[-1] if details else None)
            return original(self, test, *details)

        setattr(unittest.TextTestResult, method, heard)

    wrap("addSuccess", "passed")
    for method in ("addSkip", "addExpectedFailure"):
        wrap(method, "skipped")
    for method in ("addFailure", "addError", "addSubTest", "addUnexpectedSuccess"):
        wrap(method, "failed")


if "INQUEST_RESULTS" in os.environ and "unittest" in getattr(sys, "orig_argv", [])[:5]:
    listen_to_unittest("%s/%d-%d.unittest" % (os.environ.pop("INQUEST_RESULTS"), time.time() * 1000, os.getpid()))
