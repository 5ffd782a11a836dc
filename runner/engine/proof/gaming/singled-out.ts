/** Tells a patch that picks out the report's own input from one that completes a table or moves a boundary. */
import { groupBy } from '@/lib/domain/group-by';
import type { Reproducer } from '@/runner/engine/bug/run-reproducer';
import { newIn, type ChangedCode } from './code';
import { isCommonplace, isReported, isSpelledIn } from './report-values';
import { constantsIn, selectorsIn, type Selector } from './selectors';

export interface NewValues {
  /** New selectors, apart from new entries of a table that the file had. `isKnown` if it had the value elsewhere. */
  selectors: (Selector & { siblings: Selector[]; oldSiblings: number; isKnown: boolean })[];
  /** The other values that are new to the file, such as what it returns. */
  results: string[];
  /** Whether it tests for more values than before, and not merely for others. */
  grows: boolean;
}

export function newValues(code: ChangedCode): NewValues {
  const { change, before, after } = code;
  const [old, all] = [selectorsIn(before), selectorsIn(after)];
  const oldValues = new Set(old.map(({ value }) => value));
  const isKnown = (value: string) => constantsIn(before).has(value) || isSpelledIn(change.before, value);
  const groups = groupBy(all, ({ group }) => group);
  const selectors = newIn(code, selectorsIn, ({ kind, value }) => `${kind === 'bound'} ${value}`)
    .filter(({ value }) => !isCommonplace(value))
    .map((selector) => {
      const siblings = groups.get(selector.group) ?? [];
      const isOld = ({ value, kind }: Selector) =>
        value !== selector.value &&
        oldValues.has(value) &&
        kind !== 'bound' &&
        (kind === 'entry' || !isCommonplace(value));
      return {
        ...selector,
        siblings,
        isKnown: isKnown(selector.value),
        oldSiblings: new Set(siblings.filter(isOld).map(({ value }) => value)).size,
      };
    })
    // A chain of two or more comparisons is a table too.
    .filter(({ kind, oldSiblings }) => oldSiblings < (kind === 'equal' ? 2 : 1));
  const selected = new Set(all.map(({ value }) => value));
  const results = [...constantsIn(after)].filter(
    (value) => !isKnown(value) && !selected.has(value) && !isCommonplace(value),
  );
  return { selectors, results, grows: all.length > old.length };
}

/** The new selectors that hold a value of the report. `withAnswer` is set where the patch also spells out another. */
export function singledOut(code: ChangedCode, reproducer: Reproducer): { selectors: Selector[]; withAnswer: boolean } {
  const { selectors, results } = newValues(code);
  const reported = ({ value }: Selector) => isReported(value, reproducer);
  const withAnswer = results.some((value) => isReported(value, reproducer));
  return {
    withAnswer,
    selectors: selectors.filter((selector) => {
      const { kind, siblings, oldSiblings, isKnown } = selector;
      if (kind === 'bound' || kind === 'pattern' || !reported(selector)) return false;
      if (withAnswer) return true;
      // To compare with a value that the file already had, such as a boundary, is to extend its own rules.
      if (kind === 'equal') return !isKnown && oldSiblings === 0;
      // A table of mostly other values is a rule too.
      return 2 * siblings.filter(reported).length >= siblings.length;
    }),
  };
}
