/** People write a result as the part of it that they care about: `{ ok: true }` for `{ ok: true, data: 2.5 }`. */
import type { Assertion, Part, Value } from '@/runner/ecosystems/kit/reproduce/capability';
import type { Comparison } from './comparisons';

const fieldsOf = ({ parts = [] }: Value) => parts.filter(({ key }) => key !== null);
const fieldOf = (value: Value, key: string | null) => fieldsOf(value).find((field) => field.key === key);
const isSame = (a: Value | undefined, b: Value) => a?.views.value === b.views.value;
const isScalar = ({ type }: Value) => type !== 'collection' && type !== 'object';
const isBoolean = ({ views }: Value) => /^(?:true|false)$/i.test(views.value);
const isSameKind = (a: Value, b: Value) => a.type === b.type && isBoolean(a) === isBoolean(b);
export const single = <T>(items: T[]) => (items.length === 1 ? items[0] : undefined);

/** The value itself, and then whatever in it may hold fields. */
const holdersOf = (value: Value): Part[] => [
  { key: null, access: '', value },
  ...(value.parts ?? []).filter((part) => !isScalar(part.value)),
];

/** The part of a value that a literal is, or whose fields include all of the literal's. */
export function partSpelled(literal: Value | undefined, value: Value | null): Part | undefined {
  if (!literal || !value) return undefined;
  if (isScalar(literal)) return single(fieldsOf(value).filter((field) => isSame(field.value, literal)));
  const fields = fieldsOf(literal);
  const hasAll = (holder: Part) =>
    fields.every((field) => isSame(fieldOf(holder.value, field.key)?.value, field.value));
  const equal = holdersOf(value).filter((holder) => isSame(holder.value, literal));
  return fields.length > 0
    ? (holdersOf(value).slice(0, 1).find(hasAll) ?? equal[0] ?? holdersOf(value).find(hasAll))
    : single(equal);
}

function asserting(accesses: string[], values: Value[]): Assertion {
  const list = values.map(({ views }) => views.value).join(', ');
  return { parts: accesses, expectation: { kind: 'equals', view: 'value', literal: values[1] ? `[${list}]` : list } };
}

/** Null if the parts are as wanted already, so that the expectation must be about something else. */
function comparing(pairs: { part: Part; wanted: Value }[], within: string, isSeen: boolean): Comparison | null {
  if (pairs.every(({ part, wanted }) => isSame(part.value, wanted))) return null;
  const accesses = pairs.map(({ part }) => within + part.access);
  const now = pairs.map(({ part }) => part.value);
  return {
    wanted: asserting(
      accesses,
      pairs.map(({ wanted }) => wanted),
    ),
    seen: isSeen ? asserting(accesses, now) : null,
  };
}

function comparingFields(wanted: Value, holder: Part, isSeen: boolean): Comparison | null {
  const pairs = fieldsOf(wanted).flatMap(({ key, value }) => {
    const part = fieldOf(holder.value, key);
    return part ? [{ part, wanted: value }] : [];
  });
  return comparing(pairs, holder.access, isSeen);
}

/** With no word of what was seen, the wanted fields show where to look, and the others may be left out for brevity. */
function unprompted(wanted: Value, value: Value): Comparison | null | 'whole' {
  const keys = fieldsOf(wanted).map(({ key }) => key);
  const holder = holdersOf(value).find((one) => keys.length > 0 && keys.every((key) => fieldOf(one.value, key)));
  // A plain object that holds what is wanted may be wrong just in that: it has a level too many.
  if (!holder || (holder.access && value.type === 'collection')) return 'whole';
  return holder.access || fieldsOf(value).length > keys.length ? comparingFields(wanted, holder, false) : 'whole';
}

/**
 * Compares the part of a value that the reporter means, going by how they wrote what they saw, or by its name.
 * Null if they may mean a part, but it is not clear which.
 */
export function compareParts(
  wanted: Value,
  value: Value,
  { seen, noun }: { seen: Value | undefined; noun: string | null },
): Comparison | null | 'whole' {
  if (isScalar(value)) return 'whole';
  const named = holdersOf(value).flatMap((holder) =>
    fieldsOf(holder.value)
      .filter((field) => field.key?.toLowerCase() === noun?.toLowerCase() && field.value.type === wanted.type)
      .map((part) => ({ part, within: holder.access })),
  )[0];
  if (named) return comparing([{ part: named.part, wanted }], named.within, seen !== undefined);

  const isWhole = seen !== undefined && [value.views.value, value.views.json].includes(seen.views.value);
  const holder = isWhole ? holdersOf(value)[0] : partSpelled(seen, value);
  if (!seen || !holder) return unprompted(wanted, value);
  if (isScalar(seen))
    return isSameKind(seen, wanted) ? comparing([{ part: holder, wanted }], '', true) : unprompted(wanted, value);
  if (isScalar(wanted)) {
    const alike = fieldsOf(seen).filter((field) => isSameKind(field.value, wanted));
    const isNothing = wanted.type === 'constant' && !isBoolean(wanted);
    if (isNothing || (isWhole && (alike.length === 0 || alike.some((field) => isSame(field.value, wanted)))))
      return 'whole';
    const part = fieldOf(holder.value, single(alike)?.key ?? null);
    return part ? comparing([{ part, wanted }], holder.access, true) : null;
  }
  if (isWhole) return 'whole';
  return isSame(holder.value, seen)
    ? comparing([{ part: holder, wanted }], '', true)
    : comparingFields(wanted, holder, true);
}
