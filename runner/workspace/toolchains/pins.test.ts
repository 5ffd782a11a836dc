import { expect, it } from 'vitest';
import { sourcesOf } from '@/runner/ecosystems/kit/project/sources';
import { COMMAND_ENVIRONMENTS } from '../project-support';

const pinIn = (name, files) =>
  COMMAND_ENVIRONMENTS.find(({ versions }) => versions?.name === name).versions.pinIn(
    sourcesOf(Object.keys(files), async (path) => files[path], '.'),
  );
const install = (said) => ({ said, version: said.split('-')[0], bin: `/toolchains/${said}/bin` });
const requires = (text) => ({ 'pyproject.toml': `[project]\nrequires-python = "${text}"` });

it.each([
  ['Node.js', { '.nvmrc': '# why\nlts/iron\n' }, '20.1.0', '22.0.0'],
  ['Node.js', { '.nvmrc': 'lts/*', 'package.json': '{"engines":{"node":"^18 || >=22"}}' }, '24.0.0', '20.0.0'],
  ['Node.js', { 'mise.toml': '[tools]\nnode = "22.3"' }, '22.3.1', '22.4.0'],
  ['Python', { '.python-version': '3.9\n3.12\n' }, '3.9.18', '3.12.1'],
  ['Python', requires('>=3.9, <3.11'), '3.10.13', '3.11.0'],
  ['Python', requires('~=3.9'), '3.12.1', '3.8.18'],
  ['Python', requires('~=3.9.2'), '3.9.18', '3.10.0'],
  ['Python', requires('>=3.8,!=3.11.*'), '3.12.1', '3.11.7'],
  ['Python', requires('==3.12.*'), '3.12.1', '3.13.0'],
  ['Python', requires('>3.11'), '3.11.7', '3.10.13'],
  ['Python', { 'pyproject.toml': '[tool.poetry.dependencies]\npython = "~2.7 || ^3.12"' }, '3.13.0', '3.11.7'],
  ['Python', { 'setup.py': 'setup(python_requires=">=3.12")' }, '3.12.0', '3.11.7'],
  ['Go', { 'go.mod': 'module a\n\ngo 1.22.3\n' }, '1.26.0', '1.22.2'],
  ['Rust', { 'rust-toolchain.toml': '[toolchain]\nchannel = "1.80"' }, '1.80.1', '1.81.0'],
  ['Rust', { 'rust-toolchain': 'nightly\n' }, '1.97.0-nightly', '1.95.0'],
  ['Rust', { 'Cargo.toml': '[package]\nrust-version = "1.90"' }, '1.95.0', '1.89.0'],
  ['Java', { '.tool-versions': 'java temurin-21.0.2+13' }, '21.0.9', '17.0.15'],
  ['Java', { 'pom.xml': '<maven.compiler.release>21</maven.compiler.release>' }, '25.0.0', '17.0.15'],
  ['Java', { 'pom.xml': '<source>1.6</source>' }, '1.8.0', '17.0.15'],
])('%s: %j takes %s and not %s', async (name, files, taken, refused) => {
  const { fits } = await pinIn(name, files);
  expect([fits(install(taken)), fits(install(refused))]).toEqual([true, false]);
});

it.each([
  ['Node.js', { '.nvmrc': 'system', 'package.json': '{"engines":{"node":"any recent one"}}' }],
  ['Python', { '.python-version': 'my-environment' }],
  ['Java', { 'pom.xml': '<profiles><release>21</release></profiles>' }],
])('%s: %j pins nothing', async (name, files) => {
  expect(await pinIn(name, files)).toBeNull();
});
