import { without } from '@/runner/engine/changes/without';
import { applyEdits, filesOf, type Edit, type Sources } from '@/runner/syntax/edit';
import { splitLines } from '@/runner/engine/undo/hunks';
import { differenceOf, exchangeOf, factsOf, factsWithout } from '@/runner/engine/undo/logic';
import type { Difference, Fact } from '@/runner/engine/undo/logic';
import type { UndoUnit } from '@/runner/engine/undo/units';
import { editOfUnit, linesAround, marginOf } from './parts';

/** What some edits take back of the culprit, whether they were found as an undo or by a template. */
export interface TakenBack {
  /** What the culprit's change was that they take back. */
  difference: Difference;
  /** What the culprit had added and they remove. */
  gone: Fact[];
  /** Whether they put back any code that the culprit had removed. */
  restores: boolean;
  /** Whether nothing of the culprit's change is left. */
  all: boolean;
  /** The first of today's lines that they change, and whether all of it goes. */
  line: { text: string; goes: boolean };
  /** Whether they put several lines in the place of some of the culprit's, or one in the place of several. */
  isLarge: boolean;
  /** Whether later commits changed those lines too. */
  movedOn: boolean;
}

/** A statement that its block has twice was pasted or merged twice, and the other one still does its work. */
function removesRepeat([edit, ...more]: readonly Edit[], source: string): boolean {
  if (!edit || more.length > 0) return false;
  const { start, before, after } = linesAround(edit, source);
  const removed = without(before, after).filter((line) => line.trim());
  if (!removed[0] || without(after, before).length > 0) return false;
  const margin = marginOf(removed[0]);
  const inBlock = (lines: string[]) => {
    const end = lines.findIndex((line) => line.trim() !== '' && marginOf(line) < margin);
    return end < 0 ? lines : lines.slice(0, end);
  };
  const above = inBlock(splitLines(source.slice(0, start)).reverse()).reverse();
  const block = [...above, ...inBlock(splitLines(source.slice(start)))].join('');
  return block.split(removed.join('')).length > 2;
}

/** The functions that the culprit wrote. A call of one stands for all the logic in it. */
function functionsAddedBy(units: readonly UndoUnit[]): string[] {
  const DEFINITION =
    /\b(?:function|def|func|fn|sub|class|const|let|var)\s+([\w$]+)|^\s*(?:async |static )*([\w$]+)\s?\(.*\)\s?\{/gm;
  const namesIn = (side: 'current' | 'previous') =>
    units.flatMap((unit) =>
      [...unit[side].join('').matchAll(DEFINITION)].map(([, name, method]) => name ?? method ?? ''),
    );
  const earlier = new Set(namesIn('previous'));
  return namesIn('current').filter((name) => !earlier.has(name));
}

export function takenBackReader(units: readonly UndoUnit[], sources: Sources) {
  const changes = units.map((unit) => ({ unit, ...exchangeOf(unit.file, unit.current, unit.previous) }));
  const helpers = new Set(functionsAddedBy(units));
  const total = changes.reduce((sum, { gone, come }) => sum + gone.length + come.length, 0);

  return async (edits: readonly Edit[]): Promise<TakenBack> => {
    const [gone, come, back]: [Fact[], Fact[], Fact[]] = [[], [], []];
    let line: TakenBack['line'] | undefined;
    let [movedOn, wasAddition, wasSlip, isLarge, reshapes] = [false, false, true, false, false];
    for (const file of filesOf(edits)) {
      const source = await sources(file);
      const own = edits.filter((edit) => edit.file === file);
      const touched = changes.filter(({ unit }) => {
        const span = unit.file === file && editOfUnit(unit, source);
        return span && own.some(({ start, end }) => start <= span.end && span.start <= end);
      });
      wasSlip &&= touched.every((change) => differenceOf(change) === 'slip');
      if (touched.length === 0 || removesRepeat(own, source)) continue;
      const [before, after] = [splitLines(source), splitLines(applyEdits(source, own))];
      const exchange = exchangeOf(file, before, after);
      const among = (facts: Fact[], others: Fact[]) => factsWithout(facts, factsWithout(facts, others));
      // Counted line by line, a guard that the culprit added is seen even if it dropped another in the same hunk.
      const added = touched.flatMap(({ unit }) => factsOf(file, without(unit.current, unit.previous)));
      const itsOwn = touched.flatMap((change) => change.gone);
      const isWholeLines = exchange.come.length === 0 && without(after, before).length === 0;
      gone.push(...among(exchange.gone, isWholeLines ? added : itsOwn));
      come.push(...exchange.come);
      back.push(
        ...among(
          exchange.come,
          touched.flatMap((change) => change.come),
        ),
      );
      const codeOnlyIn = (lines: string[], others: string[]) =>
        without(lines, others).filter((one) => factsOf(file, [one]).length > 0);
      const [removed, inserted] = [codeOnlyIn(before, after), codeOnlyIn(after, before)];
      isLarge ||= removed.length * inserted.length > 1;
      reshapes ||= removed.length * inserted.length > 0 && removed.length !== inserted.length;
      const [text] = removed;
      line ??= text === undefined ? undefined : { text: text.trim(), goes: isWholeLines };
      wasAddition ||= touched.some(({ unit }) => unit.wasAddition);
      movedOn ||= touched.some(({ unit }) => unit.movedOn);
    }
    const any = gone.length + back.length > 0;
    const dropsHelper = gone.some(({ kind, text }) => kind === 'call' && helpers.has(text));
    const seen = differenceOf({ gone, come });
    const hidesAddition = wasAddition && seen === 'rewrite' && back.length > 0 && gone.length > 0;
    const difference = !any || wasSlip ? 'slip' : dropsHelper || hidesAddition ? 'addition' : seen;
    return {
      // A slip is undone line for line.
      difference: difference === 'slip' && any && reshapes ? 'rewrite' : difference,
      ...{ gone, restores: back.length > 0, movedOn, isLarge, all: any && gone.length + back.length >= total },
      line: line ?? { text: '', goes: false },
    };
  };
}
