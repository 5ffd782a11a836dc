import type { Snapshot } from './subjects';

const isRecord = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Names of variables, such as API_KEY, stay as they are. */
const wordsOf = (key: string) => (/^[a-z]/.test(key) ? key.replace(/[A-Z]/g, (c) => ` ${c.toLowerCase()}`) : key);

function flatten(facts: object = {}, prefix = ''): [string, unknown][] {
  return Object.entries(facts).flatMap(([key, value]): [string, unknown][] =>
    isRecord(value) ? flatten(value, `${prefix}${wordsOf(key)} › `) : [[prefix + wordsOf(key), value]],
  );
}

function inWords(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  return (Array.isArray(value) ? value.join(', ') : String(value ?? '')) || 'none';
}

function changed(before: object | undefined, after: object | undefined) {
  const [was, is] = [new Map(flatten(before)), new Map(flatten(after))];
  return [...new Set([...was.keys(), ...is.keys()])]
    .map((name) => ({ name, from: was.get(name) ?? null, to: is.get(name) ?? null }))
    .filter(({ from, to }) => JSON.stringify(from) !== JSON.stringify(to));
}

function lines(before: Snapshot | null, after: Snapshot | null): string[] {
  if (before && after) {
    return [
      ...changed(before.shown, after.shown).map(({ name, from, to }) => `${name}: ${inWords(from)} → ${inWords(to)}`),
      ...changed(before.hidden, after.hidden).map(
        ({ name, from, to }) => `${name} ${from === null ? 'set' : to === null ? 'removed' : 'changed'}`,
      ),
    ];
  }
  const { name: subject, shown = {} } = before ?? after ?? {};
  return Object.entries(shown)
    .filter(([, value]) => !isRecord(value) && value !== subject && value !== false && inWords(value) !== 'none')
    .map(([name, value]) => `${wordsOf(name)}: ${inWords(value)}`);
}

/** What changed, a line each. Of something that was made or removed, its main facts. */
export const differences = (before: Snapshot | null, after: Snapshot | null) =>
  lines(before, after).map((line) => line.charAt(0).toUpperCase() + line.slice(1));
