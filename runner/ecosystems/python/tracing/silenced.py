"""Shows what a reproducer may keep to itself: notes every error, and prints the error output of programs that it runs."""

import json
import os
import sys
import threading
import traceback
from types import FrameType
from typing import Any

with open(os.path.join(os.path.dirname(__file__), "settings.json"), encoding="utf-8") as settings_file:
    LOG = json.load(settings_file)["log"]


def show(text: Any) -> None:
    os.write(2, (text if isinstance(text, bytes) else text.encode(errors="replace")) + b"\n")


def in_script(frame: FrameType, event: str, argument: Any) -> Any:
    if event == "exception" and argument[0].__name__.endswith("Error"):
        frames = traceback.format_stack(frame)[:-1] + traceback.format_tb(argument[2])
        with open(LOG, "a") as log:
            log.write(json.dumps("".join(frames + traceback.format_exception_only(*argument[:2]))) + "\n")
    return in_script


def in_communicate(frame: FrameType, event: str, streams: Any) -> Any:
    if event == "return" and streams and streams[1]:
        show(streams[1])
    return in_communicate


def on_call(frame: FrameType, event: str, argument: Any) -> Any:
    function = (frame.f_globals.get("__name__"), frame.f_code.co_name)
    if function == ("subprocess", "communicate"):
        return in_communicate
    if function == ("asyncio.subprocess", "pipe_data_received") and frame.f_locals["fd"] == 2:
        os.write(2, frame.f_locals["data"])
    return in_script if function[0] == "__main__" else None


threading.settrace(on_call)
sys.settrace(on_call)
