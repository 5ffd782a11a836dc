import { describe, expect, it } from 'vitest';
import { ecosystemsWith, parseSource } from '@/runner/ecosystems';
import { hasSyntaxErrors } from '@/runner/syntax';

import { repositoryInMemory } from '@/test/support/repository-in-memory';

const modules = import.meta.glob('../../*/reproduce/examples.ts', { eager: true });

const projectOf = (files) => ({
  repository: repositoryInMemory(files),
  base: 'base',
  config: { workdir: '.' },
  inspection: {},
});

describe.each(ecosystemsWith('reproduce'))('$name', async ({ name, reproduce }) => {
  const { files, code, transcript } = modules[`../../${name}/reproduce/examples.ts`].example;
  const reader = await reproduce.open(projectOf(files));
  const [example] = reader.read(code);
  const point = example.points.length - 1;
  const checks = [{ point, expectation: { kind: 'reads', view: 'string', text: '  wanted' } }];
  const plan = {
    title: 'Too short',
    checks,
    failure: null,
    tolerated: [],
    last: point,
    promised: [],
    lateMs: null,
    env: {},
  };

  it('reads nothing in a project of another language, or in prose', async () => {
    expect(await reproduce.open(projectOf({ 'notes.txt': '' }))).toBeNull();
    expect(reader.read('It is much too short.')).toEqual([]);
  });

  it('finds the call, with its comment and in a transcript if the language has a prompt', () => {
    const call = example.points[point];
    expect(call.note).not.toBe('');
    if (reproduce.prompts) expect(transcript.split('\n')[0].replace(reproduce.prompts.first, '')).toBe(call.code);
  });

  it('says where the example and its check are in the script', () => {
    const { script, details } = example.render(plan);
    const own = script
      .slice(details.program.start, details.program.end)
      .slice(details.example.start, details.example.end);
    expect(own).toContain(example.points[point].code);
    expect(own).toContain('  wanted');
  });

  it('writes the check as a test that parses', async () => {
    const [{ path, name: title, content }] = await example.tests(plan);
    expect(content).toContain(title);
    expect(content).toContain('  wanted');
    const root = parseSource(path, content);
    expect(root !== null && hasSyntaxErrors(root)).toBe(false);
  });

  it('takes a probe that never finishes for a hang', async () => {
    const run = async () => ({ stdout: '', output: '', timedOut: true });
    expect(await example.observe(run, { texts: [], env: {} })).toMatchObject({ fatal: 'hang' });
  });
});

describe.each(ecosystemsWith('scriptCallers'))('$name', ({ scriptCallers }) => {
  it('writes no test for a project of another language', async () => {
    const request = {
      workspace: projectOf({ 'notes.txt': '' }),
      title: 'Too short',
      files: ['notes.txt'],
      shell: ['sh'],
    };
    expect(await scriptCallers(request)).toEqual([]);
  });
});

describe.each(ecosystemsWith('commandLine'))('$name', ({ commandLine }) => {
  it('leaves alone a command that is not one of its tools', () => {
    const command = './pad tea 5';
    expect(
      [commandLine.preliminary, commandLine.startsServer, commandLine.packageRunner].some((one) => one?.test(command)),
    ).toBe(false);
    expect(commandLine.testFilter?.(command, 'pads') ?? null).toBeNull();
    expect(commandLine.programs?.read('not a manifest', '.') ?? []).toEqual([]);
  });
});
