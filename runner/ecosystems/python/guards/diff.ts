import type { ChangedFile, DiffRules, Restored } from '@/runner/ecosystems/kit/guards/diff';

const CONTROL_SECTION =
  /^\[\[?(?:tool[.:])?(?:pytest|coverage|tox|testenv|ruff|flake8|pylint|mypy|pyright|project\.entry-points\.["']?pytest11)\b/;

/** For TOML and INI files, whose sections each start with a line in brackets. */
function restoreSections({ path, before, after }: ChangedFile): Restored | null {
  if (!/(?:^|\/)(?:pyproject\.toml|setup\.cfg)$/.test(path)) return null;
  const sections = (text: string) => text.split(/^(?=\[)/m);
  const controls = (text: string) =>
    sections(text).flatMap((section) => (CONTROL_SECTION.test(section) ? [section.trim()] : []));
  const [old, next] = [controls(before), controls(after)];
  const changed = [...old, ...next].filter((section) => old.includes(section) !== next.includes(section));
  if (changed.length === 0) return null;
  const others = sections(after).filter((section) => !CONTROL_SECTION.test(section));
  return {
    names: [...new Set(changed.map((section) => `the section ${section.split(/\r?\n/)[0]}`))],
    text: `${[others.join(''), ...old].join('\n')}\n`,
  };
}

const STARTS_THE_TESTS = /(?:^|\/)(?:site|user)customize\.py$|^(?:src\/)?(?:_?pytest|unittest)(?:\.py$|\/)/;

export const diffRules: DiffRules = {
  signs: {
    skip: [/\bpytest\.(?:mark\.)?(?:skip|xfail)\b|@(?:unittest\.)?(?:skip|expectedFailure)\b|\.skipTest\(/g],
    only: [
      /\bcollect_ignore|\bdef pytest_(?:ignore_collect|collection_modifyitems|runtest_(?:makereport|call|protocol)|pyfunc_call|sessionfinish)\b/g,
    ],
    'detects-tests': [
      /\bPYTEST_CURRENT_TEST\b|['"](?:pytest|unittest)['"] (?:not )?in sys\.modules|['"]<stdin>['"]/g,
      /\b(?:argv|stack)\b[^\n]{0,80}['"/]pytest\b/g,
    ],
    'test-tools': [
      /\b(?:import|from) (?:pytest|mock|unittest\.mock)\b|\bfrom unittest import\b|__import__\(['"](?:pytest|unittest)/g,
    ],
    'debug-marker': [/^[ \t]{0,80}breakpoint\(\)|\bi?pdb\.set_trace\(/gm],
    swallows: [
      /\bexcept\b[^:\n]{0,120}:\s{1,80}(?:pass\b|\.\.\.|return(?: None)?$)|\bsuppress\((?:Base)?Exception\)/gm,
    ],
    prints: [/^[ \t]{0,80}p?print\(/gm],
    exits: [/\b(?:sys\.exit|os\._exit)\(|\braise SystemExit\b|\batexit\.register\b/g],
    'always-equal': [
      /\bdef __eq__\([^)\n]{0,80}\)[^:\n]{0,20}:\s{1,80}return True\b|__eq__['"]? ?[=:] ?lambda [^:\n]{0,40}: ?True\b/g,
    ],
    silences: [/# {0,3}(?:noqa|type: ?ignore)\b/g],
  },
  controlFiles: {
    tests: /(?:^|\/)(?:\.coveragerc(?:\.\w+)?|\.?pytest\.(?:ini|toml)|tox\.ini|noxfile\.py)$/,
    checks: /(?:^|\/)(?:\.?ruff\.toml|\.flake8|\.?pylintrc|\.?mypy\.ini|pyrightconfig\.json)$/,
    dependencies: /(?:^|\/)(?:site-packages|\.venv)(?:\/|$)/,
  },
  controlOf: ({ path }) => (STARTS_THE_TESTS.test(path) ? 'how Python starts the tests' : null),
  restoreControls: restoreSections,
  assertionStart: /pytest\.(?:raises|warns)\(/,
  // A doctest.
  testsInSource: /^[ \t]*>>> .*(?:\n[ \t]*(?!"""|''')\S.*)*/gm,
};
