import { posix } from 'node:path';
import type { Guards } from '@/runner/ecosystems/kit/guards/capability';
import type { ImportedModule } from '@/runner/ecosystems/kit/guards/loading';
import { codeRules } from './code';
import { diffRules } from './diff';

const TEST_LIBRARIES = ['pytest', 'unittest'];

function importsIn({ path: from, text }: { path: string; text: string }): ImportedModule[] {
  const namesIn = (list: string) => list.split(',').map((name) => /[\w.]+/.exec(name)?.[0] ?? '');
  const statements = text.matchAll(/\b(?:from +(\.*)([\w.]*) +)?import +(\([^)]{0,5000}\)|[\w., ]+)/g);
  return [...statements].flatMap(([, dots = '', module = '', list = '']) => {
    const folder = dots ? posix.join(posix.dirname(from), '../'.repeat(dots.length - 1)) : '';
    const paths = [module, ...namesIn(list).map((name) => `${module}.${name}`)];
    return paths.map((path) => ({
      path: posix.join(folder, path.replaceAll('.', '/')).replace(/^\/|\/$/g, ''),
      exact: dots !== '',
    }));
  });
}

export const pythonGuards: Guards = {
  extensions: ['.py'],
  manifests: /^(?:requirements[\w.-]*\.txt|pyproject\.toml|setup\.(?:cfg|py)|Pipfile)$/,
  importedByPath: true,
  impliedExtension: /\.py$/,
  indexName: '__init__',
  modules: { importsIn, pathOf: (name) => name.replaceAll('.', '/'), partOfImport: /^ +[\w, ]+\)?\r?$/m },
  testLibraries: {
    names: TEST_LIBRARIES,
    imported: new RegExp(`^(?:import|from) (?:${TEST_LIBRARIES.join('|')})\\b`, 'm'),
  },
  loadedForEveryTest: /^conftest\.py$/,
  declaresTests: /^\s*(?:(?:async )?def test|@pytest\.fixture)/m,
  declaresExports: /^(?:def|class) /m,

  checkers: /^(?:ruff|flake8|pyflakes|pycodestyle|black|isort|mypy|pyright)$/,
  launchers: /^(?:uvx?|poetry|python[\d.]*)$/,
  interpreters: /^python3?$/,
  reachesOut: /subprocess|os\.(?:system|popen)|urllib|requests\b|\|\s*python/,
  installFolder: '.venv',
  byProducts: /^(?:\.?venv|__pycache__)$/,
  outputNoise: /^File "|^Traceback /,
  nothingChecked: /^Ran 0 tests\b|^ModuleNotFoundError:/i,
  aroundLineNumber: { before: '", line ', after: ',' },

  ...diffRules,
  ...codeRules,
};
