import { describe, expect, it } from 'vitest';
import { ecosystemsWith, parseSource } from '@/runner/ecosystems';
import { hasSyntaxErrors, walk } from '@/runner/syntax';
import { applyEdits } from '@/runner/syntax/edit';
import { roleOf } from './grammar';

describe.each(ecosystemsWith('repair'))('$name', async ({ name, repair }) => {
  const { file, inFunction, fixes, branching, testFile, command, errors, refusal, refused, failed } = await import(
    `../../${name}/repair/examples.ts`
  );
  const { grammar, interpreter } = repair;
  const mutate = (source, more) =>
    repair.mutate({ file, source, lines: new Set(source.split('\n').map((_, at) => at + 1)), ...more });

  it('handles its own files only', () => {
    expect([file, interpreter?.programPath ?? file, 'notes.txt'].map(repair.handles)).toEqual([true, true, false]);
  });

  it.each(fixes)('mends %s, and lists the likeliest edits first', (_, wrong, right) => {
    const mutations = mutate(inFunction(wrong));
    expect(mutations.map(({ edits }) => applyEdits(inFunction(wrong), edits))).toContain(inFunction(right));
    const priors = mutations.map(({ prior }) => prior);
    expect(priors).toEqual(priors.toSorted((a, b) => b - a));
  });

  it('forces a condition both ways among its basic edits', () => {
    const source = inFunction(branching);
    const forced = mutate(source, { basic: true }).filter(({ family }) => family === 'probe');
    expect(forced.map(({ edits }) => applyEdits(source, edits))).toEqual(
      [grammar.words.true, grammar.words.false].map((word) => inFunction(branching.replace('limit', word))),
    );
  });

  it('edits only the lines that it is given', () => {
    expect(mutate(inFunction(branching), { lines: new Set([99]) })).toEqual([]);
  });

  it.each(['plain', '', 'a "b" \'c\' \\ \n é'])('reads back the string %j as it wrote it', (value) => {
    const nodes = [...walk(parseSource(file, inFunction(`run(${grammar.writeString(value)})`)))];
    expect(grammar.readString(nodes.find((node) => roleOf(grammar, node) === 'string'))).toBe(value);
  });

  if (repair.compiler) {
    it('knows a script that compiles, and tells refused code from a failed test', () => {
      expect(command).toMatch(repair.compiler.command);
      expect(`# ${command}\n./shop`).not.toMatch(repair.compiler.command);
      expect([refused, failed].map((output) => repair.compiler.refusal.test(output))).toEqual([true, false]);
    });

    it.each(fixes)('makes only edits that parse, near %s', (_, wrong) => {
      const edited = mutate(inFunction(wrong)).map(({ edits }) => applyEdits(inFunction(wrong), edits));
      expect(edited.filter((source) => hasSyntaxErrors(parseSource(file, source)))).toEqual([]);
    });
    return;
  }

  it('adds a test of presence to a test of a type, and never puts it in its place', () => {
    const [, present, ...others] = grammar.checks('limit', { quote: "'" });
    const { unfit } = others.find(({ fit, when }) => /str/.test(fit) && when?.test('§.split'));
    const source = inFunction(branching.replace('limit', `${unfit} ${grammar.words.or} limit.split()`));
    const edited = mutate(source).map(({ edits }) => applyEdits(source, edits));
    expect(edited.some((code) => code.includes(present.unfit) && code.includes(unfit))).toBe(true);
    expect(edited).not.toContain(source.replace(unfit, present.unfit));
  });

  it('makes each test a program without the others', () => {
    const tests = repair.testsIn(file, testFile);
    expect(tests.map(({ source }) => source.match(/first|second/g))).toEqual([['first'], ['second']]);
    for (const { source } of tests) expect(hasSyntaxErrors(parseSource(file, source))).toBe(false);
  });

  it('knows its interpreter’s command, and has a host to start', () => {
    expect(command).toMatch(interpreter.command);
    expect("cat <<'END'").not.toMatch(interpreter.command);
    expect(interpreter.launcher).toContain('INQUEST_HOST');
    expect(Object.values(interpreter.host())[0]).toContain('INQUEST_JOB');
  });

  it.each(Object.keys(repair.errors))('tells an error of the kind %s from a project’s refusal', (kind) => {
    expect(errors[kind]).toMatch(repair.errors[kind]);
    expect(refusal).not.toMatch(repair.errors[kind]);
  });
});
