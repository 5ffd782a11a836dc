"""Preloaded into each Python process of a traced command. It counts the lines that run in the checkout's own files.
A test is a call of a function named `test…` in a test file, which holds for pytest and unittest alike.
"""

import atexit
import dis
import json
import os
import signal
import sys
import threading
from types import FrameType
from typing import Any, Dict, Optional, Tuple


class Tracer:
    def __init__(self, root: str, folder: str) -> None:
        self.root = os.path.realpath(root) + os.sep
        self.folder = folder
        self.files: Dict[str, Optional[str]] = {}
        self.hits: Dict[Tuple[str, int], int] = {}
        self.test: Optional[FrameType] = None
        # Tests may replace these while they run.
        self.open, self.write, self.close, self.dumps = os.open, os.write, os.close, json.dumps
        os.makedirs(folder, exist_ok=True)

    def from_root(self, filename: str) -> Optional[str]:
        if filename not in self.files:
            path = os.path.realpath(filename)
            own = path.startswith(self.root) and "site-packages" not in path and not filename.startswith("<")
            self.files[filename] = path[len(self.root):] if own else None
        return self.files[filename]

    def on_call(self, frame: FrameType, event: str, argument: Any) -> Any:
        file = self.from_root(frame.f_code.co_filename)
        if file is None:
            return None
        if self.test is None and frame.f_code.co_name.startswith("test") and "test" in file:
            self.flush()
            self.test = frame
        return self.on_event

    def on_event(self, frame: FrameType, event: str, argument: Any) -> Any:
        code = frame.f_code
        if event == "line":
            key = (code.co_filename, frame.f_lineno)
            self.hits[key] = self.hits.get(key, 0) + 1
        elif event == "return" and frame is self.test:
            # The event is the same for a return, an await and an exception: the last instruction tells them apart.
            instruction = dis.opname[code.co_code[frame.f_lasti]]
            if not instruction.startswith(("YIELD", "RESUME")):
                passed = instruction.startswith("RETURN")
                self.flush({"file": self.files[code.co_filename], "passed": passed})
                self.test = None
        return self.on_event

    def flush(self, test: Optional[Dict[str, Any]] = None) -> None:
        hits, self.hits = self.hits, {}
        lines = [[self.files[filename], line, count] for (filename, line), count in list(hits.items()) if line]
        if not lines:
            return
        try:
            output = self.open("%s/%d.lines" % (self.folder, os.getpid()), os.O_WRONLY | os.O_APPEND | os.O_CREAT, 0o644)
            self.write(output, (self.dumps({"test": test, "lines": lines}) + "\n").encode())
            self.close(output)
        except OSError:
            pass  # Tracing must never change what the command does.

    def on_terminate(self, number: int, frame: Optional[FrameType]) -> None:
        """A server is stopped rather than left to exit."""
        self.flush()
        signal.signal(number, signal.SIG_DFL)
        os.kill(os.getpid(), number)


def start() -> None:
    tracer = Tracer(os.environ["INQUEST_TRACE_ROOT"], os.environ["INQUEST_TRACE_FOLDER"])
    atexit.register(tracer.flush)
    signal.signal(signal.SIGTERM, tracer.on_terminate)
    threading.settrace(tracer.on_call)
    sys.settrace(tracer.on_call)


if "INQUEST_TRACE_FOLDER" in os.environ:
    start()
