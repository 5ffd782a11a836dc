import type { CommandLine } from '@/runner/ecosystems/kit/reproduce/command-line';

function programsIn(manifest: string, folder: string): [string, string][] {
  const section = /^\[(?:project|tool\.poetry)\.scripts\]\s*\n([^[]*)/m.exec(manifest)?.[1] ?? '';
  return [...section.matchAll(/^"?([\w.-]+)"? *= *['"]([\w.]+):(\w+)['"]/gm)].map(([, name = '', module, main]) => [
    name,
    `python3 -c "import sys; sys.path[:0] = ['$root/${folder}/src', '$root/${folder}']; sys.argv[0] = '${name}'; from ${module} import ${main}; sys.exit(${main}())"`,
  ]);
}

export const pythonCommandLine: CommandLine = {
  installers: ['pip', 'pip3', 'pipx', 'poetry', 'uv', 'uv pip'],
  preliminary: /^python3?(?:$| -m (?:pip|venv) )/,
  startsServer: /^python3? \S*(?:server|app)\.\w+$/,
  loadError: '^(Syntax|Indentation|Name|ModuleNotFound)Error|can.t open file',
  aliases: { python: 'python3' },
  programs: { isManifest: (path) => /(?:^|\/)pyproject\.toml$/.test(path), read: programsIn },
};
