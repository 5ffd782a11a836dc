import { languageOf, parseSource } from '@/runner/ecosystems';
import type { Location, Suspect } from '@/lib/contracts/evidence';
import type { Culprit } from '@/lib/contracts/runner-protocol';
import type { JobContext } from '@/runner/workspace/job-context';
import type { KnownBug } from '../bisect/prober';
import type { Executed } from '../bisect/suspicion';
import { filesOf, type Edit, type Splice } from '@/runner/syntax/edit';
import { isTestPath } from '@/lib/domain/patch';
import type { Mutant } from '../locate/mutants';
import type { TrialBudget } from '../locate/trial-budget';
import { helpersAmong } from '../loading/helpers';
import { BACKSTOP_MS } from './experiment';
import { mapFrames, parseStackTraces } from '../stack-traces';
import { lineOf, type SyntaxNode } from '@/runner/syntax';
import type { ExperimentLanguage } from '@/runner/ecosystems/kit/experiments/capability';

/** Parsing more files than this costs more than their lines are likely to tell. The suspects' files come first. */
const MAX_FILES = 60;

/** What is known before any rival explanation is tried. */
export interface Evidence {
  bug: KnownBug;
  executed: Executed;
  suspects: readonly Suspect[];
  /** Small changes that turned the reproducer green while the suspects were ranked. */
  cures: readonly Mutant[];
  culprit: Culprit | null;
  budget: TrialBudget;
  /** Whether today's code fails just the same without its build, which runs that back no verdict can then leave out. */
  fromSource?: boolean;
}

/** A file of today's code that one of the languages can read. */
export interface Parsed {
  file: string;
  source: string;
  root: SyntaxNode;
  language: ExperimentLanguage;
}

/** All that the search for an explanation works from. */
export interface ExperimentContext extends JobContext, Evidence {
  files: readonly string[];
  /** The executed files that are not tests. */
  code: readonly Parsed[];
  /** The frames of the reproducer's failure that lie in the repository, innermost first. */
  frames: readonly Location[];
}

export async function createExperimentContext(context: JobContext, evidence: Evidence): Promise<ExperimentContext> {
  const { repository, base } = context.workspace;
  const files = await repository.listFiles(base);
  const stacks = await mapFrames(parseStackTraces(evidence.bug.output), { files: new Set(files), packages: new Map() });
  const ranked = new Set([...filesOf(evidence.suspects), ...evidence.executed.keys()]);
  const frames = stacks.flat().map(({ file, line }) => ({ file, line }));
  const helpers = await helpersAmong(context.workspace, [...ranked, ...filesOf(frames)], evidence.bug);
  const executed = [...ranked].filter((file) => evidence.executed.has(file) && !isTestPath(file) && !helpers.has(file));
  const code = await parseFiles(context, executed.slice(0, MAX_FILES));
  return { ...context, ...evidence, files, code, frames: frames.filter(({ file }) => !helpers.has(file)) };
}

export async function parseFiles({ workspace }: JobContext, files: readonly string[]): Promise<Parsed[]> {
  const parsed: Parsed[] = [];
  for (const file of files) {
    const language = languageOf('experiments', file);
    const source = language && (await workspace.repository.readFile(workspace.base, file));
    const root = source && parseSource(file, source);
    if (root) parsed.push({ file, source, root, language });
  }
  return parsed;
}

/** Something that a language found in an executed line. */
export type Found<T> = T & { code: Parsed; at: Location };

/** What `find` yields on executed lines, nearest to the best suspects first. */
export function findExecuted<T extends { node: SyntaxNode }>(
  context: ExperimentContext,
  find: (code: Parsed) => T[],
): Found<T>[] {
  return context.code
    .flatMap((code) => find(code).map((item) => ({ ...item, code, at: { file: code.file, line: lineOf(item.node) } })))
    .filter(({ at }) => context.executed.get(at.file)?.has(at.line))
    .map((found) => ({ found, distance: distanceFromSuspects(context, found.at) }))
    .sort((a, b) => a.distance - b.distance)
    .map(({ found }) => found);
}

/** The rank of the nearest suspect, counted from 0, plus one for each line between the two. */
export function distanceFromSuspects({ suspects }: Evidence, at: Location): number {
  const distances = suspects.map(({ file, line }, rank) =>
    file === at.file ? rank + Math.abs(line - at.line) : Infinity,
  );
  return Math.min(Number.MAX_SAFE_INTEGER, ...distances);
}

/** Splices as edits of a file, with what keeps its compiler from refusing them. */
export function editsOf({ file, root, language }: Parsed, splices: readonly Splice[]): Edit[] {
  return [...(language.loosen?.(file, root) ?? []), ...splices].map((splice) => ({ ...splice, file }));
}

/** For a search that runs the reproducer up to `tries` times. */
export const budgetOf = ({ workspace: { parallelism } }: JobContext, tries: number) => ({
  parallelism,
  tries,
  deadline: Date.now() + BACKSTOP_MS,
});
