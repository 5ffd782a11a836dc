"""Writes down what an example gives at each probe point."""

import ast
import contextlib
import json
import sys
import traceback
import warnings
from typing import Any, Callable, Dict, List, Optional, Tuple

Record = Dict[str, Any]

mark = ''
is_deliberate: Callable[[BaseException], bool]
counts: Dict[int, int] = {}


def write(**record: Any) -> None:
    print('\n' + mark + json.dumps(record), file=sys.__stdout__, flush=True)


def source(value: Any) -> str:
    """The value as a literal, the same for all that are equal. Raises if it has none."""
    if value is None or type(value) in (bool, int, float, complex, bytes):
        return repr(value)
    if isinstance(value, str):
        return str.__repr__(value)
    if isinstance(value, dict):
        return '{%s}' % ', '.join(sorted(source(key) + ': ' + source(item) for key, item in value.items()))
    if isinstance(value, (set, frozenset)):
        return '{%s}' % ', '.join(sorted(map(source, value))) if value else 'set()'
    if isinstance(value, list):
        return '[%s]' % ', '.join(map(source, value))
    if isinstance(value, tuple):
        return '(%s%s)' % (', '.join(map(source, value)), ',' if len(value) == 1 else '')
    raise TypeError


def parts(value: Any, level: int) -> List[Record]:
    found: List[Tuple[Optional[str], str, Any]]
    if isinstance(value, dict):
        found = [(str(key), '[%r]' % key, item) for key, item in list(value.items())[:40] if type(key) in (str, int)]
    else:
        found = []
        for name in ('to_dict', 'as_dict', 'asdict', '_asdict', 'model_dump'):
            with contextlib.suppress(Exception):
                found.append((None, '.%s()' % name, getattr(value, name)()))
        for name in [*getattr(value, '__dict__', ()), *getattr(value, '__slots__', ())][:40]:
            with contextlib.suppress(Exception):
                if name.isidentifier():
                    found.append((name, '.' + name, getattr(value, name)))
    described = []
    for key, access, item in found:
        with contextlib.suppress(Exception):
            source(item)
            described.append({'key': key, 'access': access, 'value': describe(item, False, level + 1)})
    return described


def describe(value: Any, printed: bool, level: int = 0) -> Record:
    views = {'shown': str(value) if printed else repr(value)}
    try:
        views['value'] = source(value)
        kinds = {type(None): 'constant', bool: 'constant', int: 'number', float: 'number', complex: 'number'}
        kind = 'string' if isinstance(value, str) else kinds.get(type(value), 'collection')
    except Exception:
        views['value'], kind = repr(value), 'object'
    if kind != 'collection' and (kind != 'object' or str(value) != repr(value)):
        views['text'] = str(value)
    described: Record = {'type': kind, 'views': views}
    if isinstance(value, (list, tuple)):
        described['size'] = {'count': len(value), 'access': '.__len__()'}
    if level < 2 and kind in ('collection', 'object'):
        with contextlib.suppress(Exception):
            described['parts'] = parts(value, level)
    return described


def thrown(error: BaseException) -> Record:
    frames = traceback.extract_tb(error.__traceback__)
    own = bool(frames) and frames[-1].filename == '<stdin>'
    deliberate = bool(frames) and is_deliberate(error)
    return {'name': type(error).__name__, 'message': str(error), 'own': own, 'deliberate': deliberate}


def literal(text: str) -> None:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter('ignore')
            value: Any = float(text) if text in ('inf', '-inf', 'nan') else ast.literal_eval(text)
        # "1, 2" would parse as a tuple, and a comment would not count.
        is_bare_tuple = isinstance(value, tuple) and not text.startswith('(')
        has_comment = '#' in text and text[-1] not in '\'")]}'
        if not is_bare_tuple and not has_comment and value is not ...:
            write(literal=text, value=describe(value, False))
    except Exception:
        pass


def see(point: int, value: Any, printed: bool) -> None:
    counts[point] = counts.get(point, 0) + 1
    if counts[point] <= 2:
        write(point=point, value=describe(value, printed))


def watch(point: int, evaluate: Callable[[], Any], printed: bool) -> None:
    try:
        see(point, evaluate(), printed)
    except Exception as error:
        write(point=point, thrown=thrown(error))
    except SystemExit as ending:
        # A command-line framework ends the process when all went well, too.
        if not ending.code:
            write(finished=True)
        raise


def start(record_mark: str, tells_deliberate: Callable[[BaseException], bool]) -> None:
    """`record_mark` starts each line that the probe writes."""
    global mark, is_deliberate
    mark, is_deliberate = record_mark, tells_deliberate
    sys.excepthook = lambda kind, error, trace: write(fatal=thrown(error), lateMs=None)
