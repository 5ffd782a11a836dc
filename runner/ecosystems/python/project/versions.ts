import { join } from 'node:path';
import {
  namedVersion,
  pinOfRange,
  pinOfVersion,
  type Install,
  type ToolchainVersions,
} from '@/runner/ecosystems/kit/project/versions';

/** One of PEP 440's or Poetry's clauses, as semver's alternatives. */
function alternativesOf(clause: string): string[] {
  const [, operator = '', version = ''] = /^(~=|[=!]==?|[<>]=?|[~^])?\s*(\d+(?:\.\d+){0,2})/.exec(clause) ?? [];
  if (operator === '~=') return [version.split('.').length > 2 ? `~${version}` : `^${version}`];
  if (operator === '!=') return [`<${version}`, `>${version}`];
  // To Python 3.8.1 is above 3.8, and to semver it is not.
  if (operator === '>' && version.split('.').length === 2) return [`>${version}.0`];
  return [operator.startsWith('=') ? version : operator + version];
}

function pinOfSpecifier(file: string, text: string) {
  const ways = text.split('||').map((way) => way.split(',').map((clause) => alternativesOf(clause.trim())));
  const holds = (install: Install) => (alternatives: string[]) =>
    pinOfRange(file, alternatives.join(' || '))?.fits(install) ?? true;
  return { file, text, fits: (install: Install) => ways.some((clauses) => clauses.every(holds(install))) };
}

const SPECIFIERS: [file: string, pattern: RegExp][] = [
  ['pyproject.toml', /^(?:requires-)?python\s*=\s*["']([<>=!~^\d][^"']*)/m],
  ['setup.cfg', /^python_requires\s*=\s*([<>=!~].*)/m],
  ['setup.py', /\bpython_requires\s*=\s*["']([<>=!~][^"']*)/],
  ['Pipfile', /^python_version\s*=\s*["'](\d[^"']*)/m],
];

export const pythonVersions: ToolchainVersions = {
  name: 'Python',
  ask: ['python3', '--version'],
  async pinIn(sources) {
    const named = await namedVersion(sources, ['.python-version'], ['python']);
    const pin = named && pinOfVersion(named.file, named.text, 2);
    if (pin) return pin;
    for (const [file, pattern] of SPECIFIERS) {
      const text = pattern.exec(await sources.read(file))?.[1];
      if (text) return pinOfSpecifier(file, text.trim());
    }
    return null;
  },
  plugins: ['python'],
  folders: (env, home) => [
    join(env.PYENV_ROOT ?? join(home, '.pyenv'), 'versions'),
    env.UV_PYTHON_INSTALL_DIR ?? join(home, '.local/share/uv/python'),
  ],
  oldest: '3.8.0',
};
