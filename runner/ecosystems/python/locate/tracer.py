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
import time
from types import CodeType, FrameType
from typing import Any, Dict, List, Optional, Tuple

# A test that computes for longer tells no more than the quick ones do.
TEST_SECONDS = 1.5
# Of what a process spends before its first test, no more counts as work, so that a slow start still leaves room for tests.
START_SECONDS = 1.0


class TooLongToTrace(BaseException):
    pass


class Tracer:
    def __init__(self, root: str, folder: str, focus: Optional[Dict[str, List[int]]]) -> None:
        self.root = os.path.realpath(root) + os.sep
        self.folder = folder
        self.files: Dict[str, Optional[str]] = {}
        self.focus = None if focus is None else {file: set(lines) for file, lines in focus.items()}
        # By id, since hashing code is slow. The entry holds the code, so that its id is not used again.
        self.wanted: Dict[int, Tuple[bool, bool, CodeType]] = {}
        self.uncounted: Optional[float] = None
        self.hits: Dict[Tuple[str, int], int] = {}
        self.test: Optional[FrameType] = None
        # Tests may replace these while they run.
        self.open, self.write, self.close, self.dumps = os.open, os.write, os.close, json.dumps
        self.process_time = time.process_time
        os.makedirs(folder, exist_ok=True)

    def from_root(self, filename: str) -> Optional[str]:
        if filename not in self.files:
            path = os.path.realpath(filename)
            own = path.startswith(self.root) and "site-packages" not in path and not filename.startswith("<")
            self.files[filename] = path[len(self.root):] if own else None
        return self.files[filename]

    def classify(self, code: CodeType) -> Tuple[bool, bool, CodeType]:
        """Whether its lines are counted, and whether it is a test. Under a focus, only code that the failing run entered is."""
        file = self.from_root(code.co_filename)
        counted = file is not None
        if file is not None and self.focus is not None:
            lines = {line for _, line in dis.findlinestarts(code)}
            # Its first line also runs when it is only defined.
            counted = not self.focus.get(file, set()).isdisjoint(lines - {code.co_firstlineno} or lines)
        self.wanted[id(code)] = (counted, code.co_name.startswith("test") and "test" in (file or ""), code)
        return self.wanted[id(code)]

    def on_call(self, frame: FrameType, event: str, argument: Any) -> Any:
        code = frame.f_code
        counted, is_test, _ = self.wanted.get(id(code)) or self.classify(code)
        if is_test and self.test is None:
            self.flush()
            self.test = frame
            if self.uncounted is None:
                self.uncounted = max(0.0, self.process_time() - START_SECONDS)
            self.allow(TEST_SECONDS)
        if is_test and not counted:
            frame.f_trace_lines = False
        return self.on_event if counted or is_test else None

    def resume(self) -> None:
        """Python turns a tracer off when the stack overflows in it. The test in which that happened is lost."""
        if sys.gettrace() is None:
            self.hits, self.test = {}, None
            sys.settrace(self.on_call)

    def allow(self, seconds: float) -> None:
        """The alarm goes on ringing, in case the test catches what it raises. No seconds turn it off."""
        if self.focus is not None:
            signal.setitimer(signal.ITIMER_VIRTUAL, seconds, 0.01)

    def on_alarm(self, number: int, frame: Optional[FrameType]) -> None:
        # Python turns a tracer off if that raises, and an error outside the test would end the whole run.
        while frame is not None and frame.f_globals is not globals():
            if frame is self.test:
                raise TooLongToTrace
            frame = frame.f_back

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
                self.allow(0)
        return self.on_event

    def flush(self, test: Optional[Dict[str, Any]] = None) -> None:
        hits, self.hits = self.hits, {}
        lines = [[self.files[filename], line, count] for (filename, line), count in list(hits.items()) if line]
        if lines or test:
            self.append("%d.lines" % os.getpid(), self.dumps({"test": test, "lines": lines}))
        if test and self.focus is not None:
            self.append("work", "%d %d" % (os.getpid(), 1000 * (self.process_time() - (self.uncounted or 0))))

    def append(self, name: str, line: str) -> None:
        try:
            output = self.open("%s/%s" % (self.folder, name), os.O_WRONLY | os.O_APPEND | os.O_CREAT, 0o644)
            self.write(output, (line + "\n").encode())
            self.close(output)
        except OSError:
            pass  # Tracing must never change what the command does.

    def on_terminate(self, number: int, frame: Optional[FrameType]) -> None:
        """A server is stopped rather than left to exit."""
        self.flush()
        signal.signal(number, signal.SIG_DFL)
        os.kill(os.getpid(), number)


def start() -> None:
    focus = None
    if "INQUEST_TRACE_FOCUS" in os.environ:
        with open(os.environ["INQUEST_TRACE_FOCUS"], encoding="utf-8") as file:
            focus = json.load(file)["lines"]
    tracer = Tracer(os.environ["INQUEST_TRACE_ROOT"], os.environ["INQUEST_TRACE_FOLDER"], focus)
    if focus is not None:
        signal.signal(signal.SIGVTALRM, tracer.on_alarm)
        # Python takes its handlers down as it exits, and the alarm would then kill it.
        atexit.register(tracer.allow, 0)
    atexit.register(tracer.flush)
    signal.signal(signal.SIGTERM, tracer.on_terminate)
    threading.settrace(tracer.on_call)
    sys.settrace(tracer.on_call)


if "INQUEST_TRACE_FOLDER" in os.environ:
    start()
