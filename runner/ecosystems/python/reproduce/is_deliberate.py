import os
import traceback


def _is_deliberate(error: BaseException) -> bool:
    """Whether a `raise` of the project's gave the error, and not for want of a module or a name."""
    frame = traceback.extract_tb(error.__traceback__)[-1]
    is_own = not os.path.relpath(frame.filename).startswith('..') and '-packages' not in frame.filename
    is_lack = isinstance(error, (ImportError, AttributeError, AssertionError))
    return is_own and not is_lack and (frame.line or '').startswith('raise ')
