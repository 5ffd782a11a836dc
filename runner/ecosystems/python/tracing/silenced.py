"""Prints what a reproducer may keep to itself: the errors that it catches, and the error output of programs that it runs."""

import os
import sys
from types import FrameType
from typing import Any


def show(text: Any) -> None:
    os.write(2, (text if isinstance(text, bytes) else text.encode(errors="replace")) + b"\n")


def in_script(frame: FrameType, event: str, argument: Any) -> Any:
    if event == "exception" and argument[2] and not argument[2].tb_next:
        show('  File "%s", line %d\n%s: %s' % (frame.f_code.co_filename, frame.f_lineno, argument[0].__name__, argument[1]))
    return in_script


def in_communicate(frame: FrameType, event: str, streams: Any) -> Any:
    if event == "return" and streams and streams[1]:
        show(streams[1])
    return in_communicate


def on_call(frame: FrameType, event: str, argument: Any) -> Any:
    module = frame.f_globals.get("__name__")
    if (module, frame.f_code.co_name) == ("subprocess", "communicate"):
        return in_communicate
    return in_script if module == "__main__" else None


sys.settrace(on_call)
