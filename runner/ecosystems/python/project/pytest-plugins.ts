import type { Sources } from '@/runner/ecosystems/kit/project/capability';

const SETTINGS_FILES = ['pytest.ini', 'pyproject.toml', 'tox.ini', 'setup.cfg'];
const SECTION = /^\[(?:tool[.:])?pytest(?:\.ini_options)?\][^]*?(?=^\[|(?![^]))/m;

/** How each shows in pytest's settings. */
const PLUGINS = {
  'pytest-cov': /--(?:no-)?cov\b/,
  'pytest-xdist': /(?:[\s"']-n ?(?:auto|logical|\d)|--numprocesses|--dist\b)/,
  'pytest-timeout': /--timeout\b|^timeout\s*=/m,
  'pytest-asyncio': /^asyncio_\w+\s*=|--asyncio-mode/m,
  'pytest-benchmark': /--benchmark-/,
  'pytest-django': /^DJANGO_SETTINGS_MODULE\s*=|--ds\b/m,
};

/** The plug-ins without which pytest would refuse the project's own settings. */
export async function pytestPlugins({ read }: Sources): Promise<string[]> {
  const sections = await Promise.all(SETTINGS_FILES.map(async (file) => SECTION.exec(await read(file))?.[0] ?? ''));
  const settings = sections.join('\n').replace(/^\s*[#;].*/gm, '');
  return Object.entries(PLUGINS).flatMap(([name, sign]) => (sign.test(settings) ? name : []));
}
