/** Inputs made to reach what the culprit added, which those near the report often miss. */
import type { Variation } from '@/runner/ecosystems/kit/repair/capability';
import { isTestPath } from '@/lib/domain/patch';
import { without } from '@/runner/engine/changes/without';
import { replace, applyEdits, type Splice } from '@/runner/syntax/edit';
import { roleOf, type Grammar } from '@/runner/ecosystems/kit/repair/grammar';
import { partsOf, spanOf } from '@/runner/syntax';
import { changesBetween } from '@/runner/engine/undo/changes';
import { exchangeOf, factsOf } from '@/runner/engine/undo/logic';
import type { UndoUnit } from '@/runner/engine/undo/units';
import { seedOf } from '@/runner/engine/variation/inputs';
import { literalsOf, type Literal } from '@/runner/engine/variation/literals';
import { labelOf } from '@/runner/engine/variation/vary';
import { inTurn } from '../in-turn';
import type { RepairContext } from '../survey';

export interface Probe extends Variation {
  /** Whether it gives a value of another type than the reporter did. */
  foreign: boolean;
}

const MAX = { values: 8, paths: 8, testFiles: 10, tests: 20 };
/** Values that normalising, rounding and capping tend to change. */
const TEXTS = [' Ab c ', 'AB', 'ab', '', '<a&b>', 'é', '12', '1.5'];
const NUMBERS = [-1, 0, 1.23456, 1_000_000];
/** A varied path or address could name another folder or host. */
const PLACE = /^[/~]|^\.\.?\/|:\/\/|\/\.\./;

const ACCESS = /\??\.[a-z_]\w*\b(?!\()|\[['"]\w+['"]\]|\.get\(['"]\w+['"](?:, ?[^()]{1,20})?\)/gi;
const PATH = new RegExp(`(?<=\\w)(?:${ACCESS.source})+`, 'gi');

/** The values that the added code compares with, the keys that it reads, and the names that it brought. */
function vocabularyOf(units: readonly UndoUnit[]) {
  const lines = units.map((unit) => ({ file: unit.file, added: without(unit.current, unit.previous) }));
  const fresh = units.flatMap(({ file, current, previous }) => exchangeOf(file, current, previous).gone);
  const facts = [...fresh, ...lines.flatMap(({ file, added }) => factsOf(file, added))];
  const texts = (kind: string, from = facts) => [
    ...new Set(from.filter((fact) => fact.kind === kind).map(({ text }) => text)),
  ];
  const paths = lines
    .flatMap(({ added }) => added.join('').match(PATH) ?? [])
    .map((path) => (path.match(ACCESS) ?? []).map((step) => /\w+/.exec(step.replace('.get(', ''))?.[0] ?? ''))
    .filter((keys) => keys.at(-1) !== 'length')
    .flatMap((keys) => (keys.length > 1 ? [keys, keys.slice(1)] : [keys]));
  const names = texts('name', fresh).filter((name) => /^[a-z_]\w*$/.test(name));
  return {
    strings: texts('string')
      .filter((text) => text.length <= 40 && !PLACE.test(text))
      .slice(0, MAX.values),
    numbers: texts('number')
      .map((text) => Number(text.replaceAll('_', '')))
      .filter(Number.isFinite)
      .slice(0, MAX.values),
    paths: [...new Map(paths.map((keys) => [keys.join(), keys])).values()].slice(0, MAX.paths),
    names: names.slice(0, MAX.paths),
  };
}

type Vocabulary = ReturnType<typeof vocabularyOf>;
type Change = { splice: Splice; foreign: boolean };

function changesOf(
  { node, role }: Literal,
  { strings, numbers, paths, names }: Vocabulary,
  grammar: Grammar,
): Change[] {
  const put = (foreign: boolean) => (text: string) => ({ splice: replace(node, text), foreign });
  const items = partsOf(node).map((item) => item.text());
  const [open = '', close = ''] = [node.text().at(0), node.text().at(-1)];
  const holding = (all: string[]) => put(false)(open + all.join(', ') + close);
  const flags = [grammar.words.true, ...strings.map(grammar.writeString), ...numbers.map(String)].slice(0, 4);
  const pair = (keys: string[], value: string): string =>
    `${grammar.writeString(keys[0] ?? '')}: ${keys.length > 1 ? `{${pair(keys.slice(1), value)}}` : value}`;
  const pairs = flags.flatMap((flag) => [...paths, ...names.map((name) => [name])].map((keys) => pair(keys, flag)));
  if (role === 'arguments') {
    // A keyword argument where the language has none is an assignment, which passes its value all the same.
    const named = flags.flatMap((flag) => names.map((name) => `${name}=${flag}`));
    return inTurn([flags, pairs.map((one) => `{${one}}`), named]).map((more) => holding([...items, more]));
  }

  const own = role === 'string' ? (grammar.readString(node) ?? '') : '';
  if (PLACE.test(own)) return [];
  const size = role === 'number' ? Number(node.text().replaceAll('_', '')) : 1;
  const lengths = numbers.filter((length) => Number.isInteger(length) && length > 1 && length <= 300);
  const texts = inTurn([
    strings.flatMap((text) => [text, own + text, text + own]),
    [` ${own} `, own.toUpperCase(), own.toLowerCase(), ...TEXTS],
    lengths.flatMap((length) => ['a'.repeat(length + 1), 'a'.repeat(length - 1)]),
  ]).map(grammar.writeString);
  const amounts = inTurn([numbers.flatMap((at) => [at + 1, at - 1, at, at * 2]), [...NUMBERS, size + 0.5, size * 10]])
    .filter(Number.isFinite)
    .map((amount) => (amount < 0 && node.parent()?.text().startsWith('-') ? `(${amount})` : String(amount)));
  const oddities = [...grammar.oddities, grammar.writeString('')].map(put(true));
  if (role === 'string') return inTurn([texts.map(put(false)), oddities]);
  if (role === 'number') return inTurn([amounts.map(put(false)), oddities]);
  if (role === 'constant') return inTurn([oddities, texts.map(put(true)), amounts.map(put(true))]);
  const others = role === 'record' ? pairs : [...items.slice(0, 1), ...flags.slice(1), grammar.words.null];
  const shapes = [[], items.toReversed(), ...lengths.map((length) => Array<string>(length + 1).fill(items[0] ?? '1'))];
  return inTurn([others.map((more) => holding([...items, more])), shapes.map(holding), oddities]);
}

/** The reproducer with one input changed or added, to a value that the culprit's code speaks of or is likely to alter. */
export function inputsFrom(units: readonly UndoUnit[], { request }: RepairContext, limit: number): Probe[] {
  const { seed } = seedOf(request.reproducer) ?? {};
  if (!seed) return [];
  const { grammar, source } = seed;
  const vocabulary = vocabularyOf(units);
  const literals = literalsOf(seed).filter(({ expected }) => !expected);
  // A key is no value, and a call can take one more argument however few it has.
  const values = literals.filter(({ node }) => roleOf(grammar, node.parent()) !== 'pair' || node.prev() !== null);
  const calls = values
    .flatMap(({ node }) => node.parent() ?? [])
    .filter((list) => roleOf(grammar, list) === 'arguments' && !partsOf(list).some((item) => grammar.purpose(item)))
    .map((node): Literal => ({ node, role: 'arguments', expected: false }));
  const places = new Map([...values, ...calls].map((place) => [JSON.stringify(spanOf(place.node)), place]));
  const changes = inTurn(
    [...places.values()].map((place) => changesOf(place, vocabulary, grammar).map((change) => ({ place, ...change }))),
  );
  const probes = new Map<string, Probe>();
  for (const { place, splice, foreign } of changes) {
    const varied = applyEdits(source, [splice]);
    if (probes.size < limit && varied !== source && !probes.has(varied))
      probes.set(varied, { source: varied, file: null, label: labelOf(seed, place, [splice]), foreign });
  }
  return [...probes.values()];
}

/** The tests that came with the culprit and that the project no longer has. Those that it has are run on every option. */
export async function formerTestsOf({ context, job, trials, request }: RepairContext): Promise<Variation[]> {
  const language = seedOf(request.reproducer)?.program.language;
  if (!job.culprit || !language) return [];
  const { repository } = context.workspace;
  const { commit, parent } = job.culprit;
  const files = (await changesBetween(repository, parent, commit.sha))
    .map(({ after }) => after.path)
    .filter((file) => isTestPath(file) && language.handles(file));
  const tests: Variation[] = [];
  for (const file of files.slice(0, MAX.testFiles)) {
    const texts = [repository.readFile(commit.sha, file), repository.readFile(parent, file), trials.sources(file)];
    const [then = [], ...others] = (await Promise.all(texts)).map((text) => language.testsIn(file, text ?? ''));
    tests.push(...without(then, others.flat(), ({ label }) => label));
  }
  return tests.slice(0, MAX.tests);
}
