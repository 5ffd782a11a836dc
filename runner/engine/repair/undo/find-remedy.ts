/** Chooses, by running them, among the edits that might cure the bug and keep what the culprit added. */
import { languageOf } from '@/runner/ecosystems';
import { count } from '@/lib/domain/text/words';
import { filesOf } from '@/runner/syntax/edit';
import { kindOf } from '@/runner/engine/variation/errors';
import { observeEach } from '@/runner/engine/variation/observe';
import type { Candidate } from '../candidate';
import { deadCodeOf } from '../dead-code';
import type { RepairContext } from '../survey';
import { crashes, isSameResult, type Changed, type Effects } from './effects';
import { remediesFor, type Remedy } from './remedies';
import type { Removal } from './losses';
import { code, keptExample, type Intent } from './messages';
import type { Verify } from '../verify';

interface Means {
  intent: Intent;
  effects: Effects;
  verify: Verify;
}

const SCREENED = { quick: 120, slow: 8 };
const COMPARED = { quick: 24, slow: 2 };

const approachOf = ({ approach, way, file, line, after }: Remedy) =>
  approach ??
  `${way === 'guard' ? 'Guards' : 'Narrows'} the added code at ${file}:${line} with ${code(after)}, and removes none of it.`;

/** One that runs have shown to keep both behaviours is as likely as an undo, and loses less. */
const proven = (remedy: Remedy, keeps: string): Candidate => ({
  ...remedy,
  ...(remedy.way === 'guard' && { title: `Guard the added code in ${remedy.file}` }),
  ...{ approach: approachOf(remedy), origin: 'undo', prior: 1, weight: 1, keeps },
});

async function greenRemedies({ trials }: RepairContext, { undo }: Removal, { reported }: Effects) {
  const remedies: Remedy[] = [];
  for (const file of filesOf(undo.edits)) {
    const language = languageOf('repair', file);
    const crashing = !reported || crashes(reported);
    if (language)
      remedies.push(...remediesFor(undo.edits, { file, source: await trials.sources(file), language }, crashing));
  }
  const pace = trials.isQuick(undo.edits) ? 'quick' : 'slow';
  const tried = remedies.slice(0, SCREENED[pace]);
  const readings = await trials.screen(tried.map(({ edits }) => edits));
  const green: Remedy[] = [];
  for (const remedy of tried.filter((_, at) => readings[at]?.reading === 'absent')) {
    if (!(await deadCodeOf(remedy.edits, trials.sources)).unfinished) green.push(remedy);
  }
  return green.slice(0, COMPARED[pace]);
}

/** `kept` are the results that the removal takes away and the candidate does not. */
export async function findRemedy(
  repair: RepairContext,
  removal: Removal,
  { intent, effects, verify }: Means,
): Promise<{ candidate: Candidate; kept: Changed[] } | null> {
  const { undo, changes, plain } = removal;
  const green = await greenRemedies(repair, removal, effects);
  if (!changes) {
    // With no inputs to vary, only the project's tests can show that what was added is still there.
    const isTested = green.length > 0 && (await verify(undo)) === 'failed';
    for (const remedy of isTested ? green : []) {
      const keeps = `It keeps what ${intent.name} added: the project’s tests fail with that removed, and pass with this.`;
      if (['passed', 'covering_passed'].includes(await verify(remedy)))
        return { candidate: proven(remedy, keeps), kept: [] };
    }
    const safest = green.find(({ sweeping }) => !sweeping);
    const unshown = 'No run could show that it still does what it was added for.';
    return safest ? { candidate: { ...safest, approach: `${approachOf(safest)} ${unshown}` }, kept: [] } : null;
  }

  const table = await observeEach(
    repair.trials,
    changes,
    green.map(({ edits }) => edits),
  );
  for (const [row, remedy] of green.entries()) {
    const gives = (side: 'before' | 'after') => (change: Changed) => {
      const seen = table[row]?.[changes.indexOf(change)];
      return !!seen && isSameResult(change[side], seen);
    };
    const kept = changes.filter(({ before }) => !crashes(before)).filter(gives('before'));
    const symptom = kindOf(effects.reported?.threw ?? null);
    const mendable = changes.filter(
      ({ before, after }) => crashes(before) && kindOf(before.threw) === symptom && !crashes(after) && !after.threw,
    );
    const isComplete = remedy.way !== 'guard' || mendable.every(gives('after'));
    const [shown = kept[0]] = plain;
    if (!shown || !isComplete || !plain.every(gives('before'))) continue;
    // It may change nothing that the removal leaves alone.
    const own = await effects.changesBy(remedy.edits);
    if (!own?.every(({ input, before }) => crashes(before) || changes.some((change) => change.input === input)))
      continue;
    const keeps = `It keeps what ${intent.name} added, on ${count(kept.length, 'input')} whose result an undo would change: ${keptExample(shown)}.`;
    return { candidate: proven(remedy, keeps), kept };
  }
  return null;
}
