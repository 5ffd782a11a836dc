/** The end of rule 3: the lint, type and build commands are no worse than at the baseline. */
import { stripVTControlCharacters } from 'node:util';
import { howItEnded } from '@/lib/domain/investigation/run-ending';
import { count } from '@/lib/domain/text/words';
import { guardPattern } from '@/runner/ecosystems/all-guards';
import { type Finding } from '../checks';
import { without } from '@/runner/engine/changes/without';
import type { Proof } from '../proof';

const NAMES = { lint: 'Lint', typecheck: 'Type check' } as const;

/** A complaint that the base has this often. */
const COMMON = 3;

const COMPLAINT = /\b(?:error|warn(?:ing)?)\b|\w:\d+[: ]|\(\d+,\d+\)/i;
const SUMMARY = guardPattern('launcherOutput', /\b\d{1,9} (?:problem|error|warning|file)s?\b/i);

export function complaintsIn(output: string): string[] {
  const lines = stripVTControlCharacters(output).split('\n');
  return lines.map((line) => line.trim()).filter((line) => COMPLAINT.test(line) && !SUMMARY.test(line));
}

/** Numbers and spacing are left out of the comparison, since a patch moves the lines that old complaints name. */
export const newComplaints = (before: string[], after: string[]) =>
  without(after, before, (line) => line.replace(/[\d\s]+/g, ' '));

const kindOf = (line: string) => line.replace(/^\S+:\d+\S*|(['"`]).*\1|[\d\s]+/g, '');
const isWarning = (line: string) => /\bwarn(?:ing)?\b/i.test(line) && !/\berror\b/i.test(line);

/** Warnings, and more of a complaint that the base is full of, say little: the project does not hold its code to them. */
export function areTolerated(before: string[], added: string[]): boolean {
  const kinds = before.map(kindOf);
  const isCommon = (line: string) => kinds.filter((kind) => kind === kindOf(line)).length >= COMMON;
  return added.every((line) => isWarning(line) || isCommon(line));
}

async function compare(proof: Proof, key: keyof typeof NAMES, command: string): Promise<Finding> {
  const name = NAMES[key];
  const check = (side: 'base' | 'patched') =>
    proof.on(side, name, async (checkout, label) => {
      const timeoutSeconds = proof.workspace.config.timeouts.build;
      const { run, stdout } = await checkout.run({ label, command, timeoutSeconds });
      // Standard output is never cut short, so it is the better source when it has the complaints.
      const read = (text: string) => complaintsIn(text.replaceAll(`${checkout.inside.root}/`, ''));
      return { run, complaints: read(stdout).length > 0 ? read(stdout) : read(run.output) };
    });
  const after = await check('patched');
  if (after.run.exitCode === 0) return { key, result: 'passed', summary: `${name} passes.`, runs: [after.run] };
  const before = await check('base');
  const runs = [before.run, after.run];
  const details = newComplaints(before.complaints, after.complaints);
  if (before.run.exitCode === 0) {
    const summary = `${name} passes without the patch, and ${howItEnded(after.run)} with it.`;
    return { key, result: 'failed', summary, details, runs };
  }
  if (details.length > 0) {
    const result = areTolerated(before.complaints, details) ? 'concern' : 'failed';
    return { key, result, summary: `${name} has ${count(details.length, 'new complaint')}.`, details, runs };
  }
  return after.complaints.length > 0
    ? { key, result: 'passed', summary: `${name} already failed without the patch, and has no new complaint.`, runs }
    : { key, result: 'concern', summary: `${name} fails with and without the patch, so it shows nothing.`, runs };
}

export async function* commandsRule(proof: Proof): AsyncGenerator<Finding> {
  const { config } = proof.workspace;
  const keys = (['lint', 'typecheck'] as const).filter((key) => config[key]);
  if (keys.length === 0 && !config.build) {
    return yield { key: 'none', result: 'skipped', summary: 'The project has no lint, type or build command.' };
  }
  const compared = Promise.all(keys.map((key) => compare(proof, key, config[key] ?? '')));
  const { whole, patched } = proof.sides;
  // Every checkout is built, so the build needs no run of its own.
  const [findings] = await Promise.all([compared, proof.worktrees.ready(whole), proof.worktrees.ready(patched)]);
  if (config.build) yield { key: 'build', result: 'passed', summary: 'The project builds with the patch.' };
  yield* findings;
}
