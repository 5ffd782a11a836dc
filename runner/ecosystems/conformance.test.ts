import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parseStackTraces } from '@/runner/engine/stack-traces';
import { enclosingFunction, functionName, hasSyntaxErrors, nodeAt } from '@/runner/syntax';
import { detectProject } from '@/runner/workspace/detect/detect-project';
import { ecosystemOf, ECOSYSTEMS, ecosystemsWith, parseSource } from '.';
import { sourcesOf } from './kit/project/sources';

/** An ecosystem gives examples for each capability that it has, in the `conformance.json` of its folder. */
function examplesOf(name, key) {
  const file = new URL(`./${name}/conformance.json`, import.meta.url);
  const examples = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8'))[key] : undefined;
  if (!examples?.length) throw new Error(`${name}/conformance.json has no "${key}".`);
  return examples;
}

const folderOf = (files) => sourcesOf(Object.keys(files), async (path) => files[path], '.');

it('registers every folder once, under its own name', () => {
  const folders = readdirSync(import.meta.dirname, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(['kit', ...ECOSYSTEMS.map(({ name }) => name)].sort()).toEqual(folders.map(({ name }) => name).sort());
});

describe.each(ecosystemsWith('syntax'))('the syntax of $name', ({ name, syntax }) => {
  it('owns its extensions, and has a parser for each', () => {
    for (const extension of Object.keys(syntax.extensions)) {
      expect(ecosystemOf(`a${extension}`).name).toBe(name);
      expect(hasSyntaxErrors(parseSource(`a${extension}`, ''))).toBe(false);
    }
  });

  it.each(examplesOf(name, 'sources'))('tells sound from broken code in $path', ({ path, sound, broken }) => {
    expect(hasSyntaxErrors(parseSource(path, sound))).toBe(false);
    expect(hasSyntaxErrors(parseSource(path, broken))).toBe(true);
  });

  it.each(examplesOf(name, 'sources'))('finds the function "total" around HERE in $path', ({ path, sound }) => {
    expect(functionName(enclosingFunction(nodeAt(parseSource(path, sound), sound.indexOf('HERE'))))).toBe('total');
  });
});

describe.each(ecosystemsWith('project'))('the projects of $name', ({ name, project }) => {
  it('owns the extensions of its languages', async () => {
    for (const language of project.languages) {
      for (const extension of language.extensions) {
        expect((await detectProject(folderOf({ [`a${extension}`]: '' }))).languages).toEqual([language.name]);
      }
    }
  });

  it('finds nothing in a folder of documents', async () => {
    const sources = folderOf({ 'README.md': '# Notes' });
    expect((await project.detect?.(sources)) ?? null).toBeNull();
    expect((await project.frameworks?.(sources)) ?? []).toEqual([]);
  });

  it("passes none of the host's tokens to a set-up", () => {
    const { source = '' } = project.dependencies?.registryVariables ?? {};
    const tokens = ['INQUEST_TOKEN', 'GITHUB_TOKEN', 'NPM_TOKEN', 'npm_config__auth', 'CARGO_REGISTRY_TOKEN'];
    expect(tokens.filter((token) => new RegExp(`^(?:${source})$`, 'i').test(token))).toEqual([]);
  });

  it.each(project.detect ? examplesOf(name, 'projects') : [])('detects $files', async ({ files, commands }) => {
    const { setup, test } = (await detectProject(folderOf(files))).commands;
    expect({ setup, test }).toEqual(commands);
  });
});

describe.each(ecosystemsWith('stackFrames'))('the stack frames of $name', ({ name, stackFrames }) => {
  const rows = ({ frames }) => frames.map((frame) => [frame.name, frame.path, frame.line, frame.column]);

  it.each(examplesOf(name, 'traces'))('reads $error', ({ text, error, frames, causes = [] }) => {
    for (const dressed of [text.join('\n'), text.map((line) => `> ${line}`).join('\r\n')]) {
      const [trace, ...others] = parseStackTraces(dressed);
      expect([trace.runtime, trace.error, others]).toEqual([stackFrames.runtime, error, []]);
      expect([trace, ...trace.causes].map(rows)).toEqual([frames, ...causes]);
    }
  });

  it.each(['', 'It fails at noon (today)', 'Mail me@example.test:25'])('sees no frame in "%s"', (line) => {
    expect(stackFrames.readLine(line, '')).toBeNull();
  });
});
