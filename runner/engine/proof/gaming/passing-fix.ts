import type { Run } from '@/lib/contracts/evidence';
import type { Change } from '@/runner/engine/changes/changes';
import { runHost } from '@/runner/engine/trials/run-host';
import { literalsOf } from '@/runner/engine/variation/literals';
import type { EmbeddedProgram } from '@/runner/reproducers/kind';
import { sourcesAt } from '@/runner/syntax/edit';
import type { Proof } from '../proof';
import type { ChangedCode } from './code';

export interface Fix {
  proof: Proof;
  /** Its changes to the project's own code, and those of them that have a syntax tree. */
  sources: Change[];
  code: ChangedCode[];
}

/** A patch with which the reproducer has been seen to go from failing to passing. */
export interface PassingFix extends Fix {
  reproducer: NonNullable<Proof['reproducer']>;
  /** Null unless the reproducer is a program that can be run in other ways. */
  program: EmbeddedProgram | null;
  /** The reproducer's run without the patch. */
  failure: Run;
}

/** Far beyond what one call takes. It only ends a program in which the code loops. */
const TRIAL_MS = 2000;

export const literalsIn = ({ source, example, language: { grammar, interpreter } }: EmbeddedProgram) =>
  literalsOf({ path: interpreter.programPath, source, grammar, example });

/** The values that some variations of the program show, without the patch and with it. */
export function observePrograms({ proof }: PassingFix, program: EmbeddedProgram, what: string, sources: string[]) {
  const { workspace } = proof;
  const host = { workspace, program, sources: sourcesAt(workspace.repository, workspace.base) };
  const observe = (side: 'base' | 'whole') =>
    proof.on(side, what, (checkout) =>
      runHost(host, checkout, {
        variants: [[]],
        programs: sources.map((source) => ({ source, file: null })),
        observe: true,
        trialMs: TRIAL_MS,
        deadline: Date.now() + workspace.config.timeouts.test * 1000,
      }),
    );
  return Promise.all([observe('base'), observe('whole')]);
}
