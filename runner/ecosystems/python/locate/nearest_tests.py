"""Preloaded after the tracer. While the project's tests are traced, it has pytest run only the nearest, and those first."""

import json
import math
import os
import sys
from types import ModuleType
from typing import Any, List

# Within a tier the tests keep their order, so that they still share their fixtures.
TIERS = (30, 120, 400)
PLUGIN = "inquest_nearest_tests"


def words_of_test(item: Any) -> str:
    """Its own name and parameters, and the names and texts that its code uses."""
    code = getattr(getattr(item, "function", None), "__code__", None)
    used = [word for word in code.co_names + code.co_consts if isinstance(word, str)] if code else []
    return " ".join([item.nodeid, *used]).lower().replace("_", "")


def keep_nearest(items: List[Any]) -> None:
    with open(os.environ["INQUEST_TRACE_FOCUS"], encoding="utf-8") as file:
        words = json.load(file)["words"]
    texts = [words_of_test(item) for item in items]
    scores = [0.0] * len(items)
    for word in words:
        holders = [at for at, text in enumerate(texts) if word in text]
        for at in holders:
            scores[at] += math.log(len(items) / len(holders))
    # Tests that are as near as each other are taken in strides, to span the suite.
    stride = math.ceil(math.sqrt(len(items)))
    order = sorted(range(len(items)), key=lambda at: (-scores[at], at % stride))
    items[:] = [items[at] for start, end in zip((0, *TIERS), TIERS) for at in sorted(order[start:end])]


def go_on_after_errors(config: Any) -> None:
    """One file that cannot be collected, or one test that fails, must not keep the others from being traced."""
    config.option.continue_on_collection_errors = True
    config.option.maxfail = 0


def add_plugin() -> None:
    # The words keep pytest from warning that the module was imported before it could be rewritten.
    plugin = ModuleType(PLUGIN, "PYTEST_DONT_REWRITE")
    vars(plugin)["pytest_configure"] = go_on_after_errors
    vars(plugin)["pytest_collection_modifyitems"] = keep_nearest
    tracer = getattr(sys.gettrace(), "__self__", None)
    if tracer is not None:
        vars(plugin)["pytest_runtest_setup"] = lambda: tracer.resume()
    sys.modules[PLUGIN] = plugin
    named = [name for name in os.environ.get("PYTEST_PLUGINS", "").split(",") if name and name != PLUGIN]
    os.environ["PYTEST_PLUGINS"] = ",".join([*named, PLUGIN])


if "INQUEST_TRACE_FOCUS" in os.environ:
    add_plugin()
