/** Finds what a candidate takes away of what the culprit was for, whether it was made as an undo or by a template. */
import type { Edit } from '@/runner/syntax/edit';
import type { Candidate } from '../candidate';
import { touches } from './smallest-undos';
import { crashes, isPlainlyMeant, isSameResult, type Changed, type Effects } from './effects';
import type { TakenBack } from './taken-back';
import { code, lostExample, notKnown, whatIsRemoved, type Intent } from './messages';

/** An undo that removes added logic, and the results that it changes. Null if no other input can be run. */
export interface Removal {
  undo: Candidate;
  taken: TakenBack;
  changes: Changed[] | null;
  /** Those of the changes whose result today was plainly meant. */
  plain: Changed[];
}

interface Knowledge {
  intent: Intent;
  effects: Effects;
  takenBy(edits: readonly Edit[]): Promise<TakenBack>;
  /** Null unless the smallest undo is one. */
  removal: Removal | null;
  /** The inputs, by their source, whose result the removal changes although it was meant. */
  meant: ReadonlySet<string>;
  /** Whether an edit is known that cures the bug and leaves all of those results as they are. */
  canKeep: boolean;
}

const isNamedIn = (subject: string, value: string) =>
  value.length > 1 && new RegExp(`(?<![\\w#.-])${value.replace(/\W/g, '\\$&')}(?![\\w-]|\\.\\d)`).test(subject);

const wordsOf = (text: string): string[] => text.toLowerCase().match(/\p{L}{4,}/gu) ?? [];
const sharesWord = (message: string, line: string) => wordsOf(line).some((word) => wordsOf(message).includes(word));

const warningIn = ([warning]: string[]) => warning && `It brings back a warning: ${code(warning)}.`;

/** Added logic was added for something, so to remove it is a loss unless that is known not to be so. */
async function lossByRemoving({ intent, effects, meant }: Knowledge, { edits, origin }: Candidate, taken: TakenBack) {
  const changes = await effects.changesBy(edits);
  const lost =
    changes?.find((change) => meant.has(change.input.source) || isPlainlyMeant(change, effects.reported)) ??
    changes?.find(({ before, after }) => !crashes(before) && crashes(after) && after.threw);
  const shown = lost ? lostExample(lost) : origin === 'undo' && warningIn(await effects.newWarnings(edits));
  const other = changes?.find(({ before }) => !crashes(before));
  const unsure = other
    ? `${lostExample(other)} Whether today’s result was meant is not known.`
    : notKnown(changes !== null);
  return `${whatIsRemoved(intent, taken)} ${shown || unsure}`;
}

/** Earlier code in place of the culprit's loses nothing, unless a run or the culprit's message shows that it does. */
async function lossByRestoring({ intent, effects }: Knowledge, { edits }: Candidate, taken: TakenBack) {
  const { name, message, purpose } = intent;
  const tests = effects.hasFormerTests ? await effects.changesBy(edits, ({ kind }) => kind === 'former test') : null;
  const test = tests?.find(({ before }) => !crashes(before));
  if (test) return `It takes back what a test that came with ${name} checked. ${lostExample(test)}`;
  const named = taken.gone.find(({ kind, text }) => kind === 'number' && isNamedIn(message, text));
  if (named) return `It takes back the value ${code(named.text)}, which ${name} set on purpose, going by its message.`;
  const whole =
    taken.all && purpose === 'stated' ? `It takes back all that ${name} did, and so what that was for.` : null;
  // A setting that was all that its commit changed, and that the message speaks of, is what the commit was for.
  const isSetting = taken.gone.some(({ kind }) => kind !== 'number') && sharesWord(message, taken.line.text);
  if (taken.difference === 'slip') return isSetting ? whole : null;

  const warning = warningIn(await effects.newWarnings(edits));
  if (warning) return `It takes back a change that ${name} made. ${warning}`;
  // Code that was left out by mistake is not to blame for a failure that its absence happened to avoid.
  const alike = taken.gone.length > 0 ? await effects.changesBy(edits, ({ kind }) => kind === 'like the report') : null;
  const crash = alike?.find(({ before, after }) => !before.threw && !crashes(before) && crashes(after));
  if (crash) return `It brings back a failure that ${name} ended. ${lostExample(crash)}`;
  if (whole || !taken.isLarge || purpose === 'tidying') return whole;
  return `It puts earlier logic in the place of ${code(taken.line.text)}, which ${name} wrote. ${notKnown(effects.reported !== undefined)}`;
}

/** An edit can leave the added code in place and still switch it off. */
async function lossBySwitchingOff(
  { intent, effects, meant, canKeep }: Knowledge,
  { edits, origin }: Candidate,
  removal: Removal,
) {
  const added = `what ${intent.name} added in ${code(removal.taken.line.text)}`;
  // A guard leaves the added code to the inputs that it does not name, whether or not one of them was tried.
  const isGuard = origin === 'guard';
  const isInside = edits.some((edit) => removal.undo.edits.some((removed) => touches(edit, removed)));
  if (!removal.changes) return isInside && !isGuard ? `It changes ${added}. ${notKnown(false)}` : null;
  const removed = new Map(removal.changes.map(({ input, after }) => [input, after]));
  const changes = (await effects.changesBy(edits, ({ input }) => removed.has(input))) ?? [];
  const alike = changes.filter(({ input, after }) => isSameResult(after, removed.get(input) ?? after));
  const lost = (canKeep ? changes : alike).find(({ input }) => meant.has(input.source));
  if (lost) return `It switches off ${added}. ${lostExample(lost)}`;
  // A part that was added to an older pattern is there to keep something out, and a wider one may not.
  const widensPart = origin === 'pattern' && removal.taken.gone.every(({ kind }) => kind === 'pattern');
  if (widensPart && alike.length > 0) return `It changes ${added}. ${notKnown(true)}`;
  const isIdle =
    (removal.taken.line.goes || isInside) &&
    alike.length === removed.size &&
    alike.some(({ before }) => !crashes(before));
  if (isIdle && !isGuard) return `On every input tried, it acts as if ${added} were gone. ${notKnown(true)}`;
  const example = alike.find(({ before }) => !crashes(before));
  const isMostlyIdle = example && isInside && !isGuard && 2 * alike.length > removed.size;
  return isMostlyIdle ? `On most inputs tried, it acts as if ${added} were gone. ${lostExample(example)}` : null;
}

/** A result that `fix` leaves as it is today is no part of the bug, and so was meant if the removal changes it. */
async function beside(fix: Candidate, knowledge: Knowledge): Promise<Knowledge> {
  const removed = knowledge.removal?.changes?.filter(({ before }) => !crashes(before)) ?? [];
  const inputs = removed.map(({ input }) => input);
  const changed =
    inputs.length > 0 && (await knowledge.effects.changesBy(fix.edits, ({ input }) => inputs.includes(input)));
  const kept = changed ? inputs.filter((input) => !changed.some((change) => change.input === input)) : [];
  return { ...knowledge, meant: new Set([...knowledge.meant, ...kept.map(({ source }) => source)]) };
}

export const lossFinder =
  (known: Knowledge) =>
  async (candidate: Candidate, fix?: Candidate): Promise<string | null> => {
    const knowledge = fix ? await beside(fix, known) : known;
    const taken = await knowledge.takenBy(candidate.edits);
    if (taken.difference === 'addition') return lossByRemoving(knowledge, candidate, taken);
    const isRestoring = taken.restores || candidate.origin === 'undo';
    const loss = isRestoring ? await lossByRestoring(knowledge, candidate, taken) : null;
    return loss ?? (knowledge.removal && lossBySwitchingOff(knowledge, candidate, knowledge.removal));
  };
