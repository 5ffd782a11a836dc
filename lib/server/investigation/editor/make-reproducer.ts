import { isDeepStrictEqual } from 'node:util';
import type { EditorExpectation, EditorPoint, EditorResult } from '@/lib/contracts/editor';
import { ApiError } from '@/lib/contracts/errors';
import { choicesAt, errorIn } from '@/lib/domain/investigation/editor-choices';
import { gateProblem } from '@/lib/domain/issues/intake-gate';
import { UNREPRODUCED } from '@/lib/domain/workflow/available-actions';
import { stoppedFor } from '@/lib/domain/workflow/state';
import type { Caller } from '@/lib/server/identity/caller';
import { changeIssue } from '@/lib/server/issues/edit/change-issue';
import { found } from '@/lib/server/platform/db';
import { exampleOf, reportOf, type StoredExample } from '@/lib/server/platform/read-columns';
import { advance } from '@/lib/server/workflow/advance';
import { expectationInWords } from './expectation-in-words';
import { findEditorRun, ownerOf } from './view-editor-run';

function problemWith(expectation: EditorExpectation, at: EditorPoint): string | null {
  const choices = choicesAt(at);
  if (choices.length === 0) return 'That place was not reached exactly once, so it has no one value to check.';
  if (!choices.includes(expectation.should)) return `At that place, \`should\` must be ${choices.join(' or ')}.`;
  if (expectation.should === 'throw' && at.kind !== 'value') {
    const thrown = errorIn(at.text);
    const { name = thrown.name, message = '' } = expectation;
    if (name === thrown.name && thrown.message.includes(message))
      return 'It throws that already. Give the class that it should throw, or words that its message lacks.';
  }
  if (expectation.should !== 'equal') return null;
  const { part, value } = expectation;
  const now = part ? at.parts.find(({ path }) => path === part) : at;
  if (!now) return `The value has no part \`${part}\`.`;
  if (value.includes('[redacted]'))
    return 'A reproducer cannot hold a secret. Choose a part of the value that has none.';
  return at.kind === 'value' && (now.text === value || now.text === value.trim())
    ? 'That is what it gives now. Say what it should give.'
    : null;
}

/** The code is that of the run, so what is checked is what the person saw. A runner writes the reproducer and tests it. */
export async function makeReproducer(caller: Caller, runId: string, expectation: EditorExpectation) {
  const { job, ...run } = await findEditorRun(caller, runId);
  const result = run.result as EditorResult | null;
  if (!result?.language) throw new ApiError('conflict', 'This run has shown no values.');
  const at = result.points[expectation.point];
  if (!at) throw new ApiError('invalid', `This run has no point ${expectation.point}.`);
  const problem = problemWith(expectation, at);
  if (problem) throw new ApiError('invalid', problem);
  const said = { language: result.language, code: result.script, expectation };

  const { id } = found(job.issue, 'issue');
  return changeIssue(caller, id, async (tx, issue) => {
    const row = await tx.issue.findUniqueOrThrow({ where: { id }, include: { answers: true } });
    const earlier = exampleOf(row);
    const hasFailed = stoppedFor(issue.workflow, UNREPRODUCED);
    if (earlier && !hasFailed && earlier.ownerId !== ownerOf(caller) && new Date(earlier.at) > job.queuedAt) {
      const advice = 'To replace it, run your code again first.';
      throw new ApiError('conflict', `${earlier.ownerName} has made a reproducer since this run. ${advice}`);
    }
    const isRepeat = earlier?.code === said.code && isDeepStrictEqual(earlier.expectation, expectation);
    const example: StoredExample = {
      ...said,
      insists: isRepeat && (hasFailed || earlier.insists),
      ...{ runId, ownerId: ownerOf(caller), ownerName: caller.name, at: new Date().toISOString() },
    };
    await tx.issue.update({ where: { id }, data: { example, reproducer: null }, select: { id: true } });
    const note = { check: 'Made a reproducer in the editor', finding: expectationInWords(expectation, at) };
    await advance(tx, issue, { type: 'corrected', gateProblem: gateProblem(reportOf(row), true) }, note);
  });
}
