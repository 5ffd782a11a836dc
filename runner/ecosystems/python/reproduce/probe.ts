/** The script that runs an example once and writes down what it sees at each probe point. */
import { heredocScript } from '@/runner/ecosystems/kit/reproduce/heredoc';
import { RECORD_MARK } from '@/runner/ecosystems/kit/reproduce/probe-records';
import { applyOutermost } from '@/runner/ecosystems/kit/reproduce/source-text';
import type { Program } from './program';
import type { Project } from './project';
import { pathLines } from './script';

const RUNTIME = String.raw`
import sys

class _probe:
    import ast, contextlib, json, traceback, warnings
    counts = {}

    def write(**record):
        sys.__stdout__.write('\n${RECORD_MARK}' + _probe.json.dumps(record) + '\n')
        sys.__stdout__.flush()

    def source(value):
        """The value as a literal, the same for all that are equal. Raises if it has none."""
        source = _probe.source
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

    def parts(value, level):
        if isinstance(value, dict):
            found = [(str(key), '[%r]' % key, item) for key, item in list(value.items())[:40] if type(key) in (str, int)]
        else:
            found = []
            for name in ('to_dict', 'as_dict', 'asdict', '_asdict', 'model_dump'):
                with _probe.contextlib.suppress(Exception):
                    found.append((None, '.%s()' % name, getattr(value, name)()))
            for name in [*getattr(value, '__dict__', ()), *getattr(value, '__slots__', ())][:40]:
                with _probe.contextlib.suppress(Exception):
                    if name.isidentifier():
                        found.append((name, '.' + name, getattr(value, name)))
        parts = []
        for key, access, item in found:
            with _probe.contextlib.suppress(Exception):
                _probe.source(item)
                parts.append({'key': key, 'access': access, 'value': _probe.describe(item, False, level + 1)})
        return parts

    def describe(value, printed, level=0):
        views = {'shown': (str if printed else repr)(value)}
        try:
            views['value'] = _probe.source(value)
            kinds = {type(None): 'constant', bool: 'constant', int: 'number', float: 'number', complex: 'number'}
            kind = 'string' if isinstance(value, str) else kinds.get(type(value), 'collection')
        except Exception:
            views['value'], kind = repr(value), 'object'
        if kind != 'collection' and (kind != 'object' or str(value) != repr(value)):
            views['text'] = str(value)
        described = {'type': kind, 'views': views}
        if level < 2 and kind in ('collection', 'object'):
            with _probe.contextlib.suppress(Exception):
                described['parts'] = _probe.parts(value, level)
        return described

    def thrown(error):
        frames = _probe.traceback.extract_tb(error.__traceback__)
        own = bool(frames) and frames[-1].filename == '<stdin>'
        return {'name': type(error).__name__, 'message': str(error), 'own': own}

    def literal(text):
        try:
            with _probe.warnings.catch_warnings():
                _probe.warnings.simplefilter('ignore')
                value = float(text) if text in ('inf', '-inf', 'nan') else _probe.ast.literal_eval(text)
            # "1, 2" would parse as a tuple, and a comment would not count.
            if (not isinstance(value, tuple) or text.startswith('(')) and ('#' not in text or text[-1] in '\'")]}') and value is not ...:
                _probe.write(literal=text, value=_probe.describe(value, False))
        except Exception:
            pass

    def see(point, value, printed):
        _probe.counts[point] = _probe.counts.get(point, 0) + 1
        if _probe.counts[point] <= 2:
            _probe.write(point=point, value=_probe.describe(value, printed))

    def watch(point, evaluate, printed):
        try:
            _probe.see(point, evaluate(), printed)
        except Exception as error:
            _probe.write(point=point, thrown=_probe.thrown(error))
        except SystemExit as ending:
            # A command-line framework ends the process when all went well, too.
            if not ending.code:
                _probe.write(finished=True)
            raise

sys.excepthook = lambda kind, error, trace: _probe.write(fatal=_probe.thrown(error), lateMs=None)
`;

export function probeScript(project: Project, program: Program, texts: string[], env: Record<string, string>): string {
  const edits = program.sites.map((site, point) => {
    const printed = site.kind === 'print' ? 'True' : 'False';
    if (site.name) return { start: site.end, end: site.end, text: `; _probe.see(${point}, ${site.name}, False)` };
    return {
      ...site,
      text: site.top
        ? `_probe.watch(${point}, lambda: (${site.code}), ${printed})`
        : `_probe.see(${point}, (${site.code}), ${printed})`,
    };
  });
  const lines = [
    RUNTIME,
    ...pathLines(project, program),
    ...texts.map((text) => `_probe.literal(${JSON.stringify(text)})`),
    applyOutermost(program.source, edits),
    '_probe.write(finished=True)',
  ];
  return heredocScript({ title: 'Probe', env }, 'python3', 'PY', lines.join('\n'));
}
