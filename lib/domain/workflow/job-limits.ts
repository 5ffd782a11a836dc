/** What the workflow's state allows a job, on a server and in a checkout alike. */
import type { InvestigatorKind, Level } from '../vocabulary';
import { isRuledOut } from './next-option';
import { offersOneOption } from './state';
import type { Workflow } from './types';

/** Beside an agent's options, the built-in investigator's best one is enough. */
export const maxOptionsOf = ({ lane, agent, rules }: Workflow, phase: 'propose' | 'write') =>
  offersOneOption(lane) || (phase === 'propose' && agent === 'on') ? 1 : rules.method.options;

/** The patches that a search must not offer again. */
export const ruledOutPatches = (state: Workflow, options: readonly { id: string; patch: string }[]) =>
  options
    .filter(({ id }) => state.options.some((option) => option.id === id && isRuledOut(option)))
    .map(({ patch }) => patch);

/** What a proof holds a new patch to. The diagnosis's scope binds an agent, and only advises a person by default. */
export function proofBounds(
  { rules }: Workflow,
  authorKind: InvestigatorKind,
  cause: { confidence: Level; at: { file: string } | null } | undefined,
  scope: string[] | null,
) {
  const causeFile = cause?.confidence === 'low' ? null : (cause?.at?.file ?? null);
  const bounds = { authorKind, causeFile, scope: null };
  if (authorKind === 'builtin') return bounds;
  return authorKind === 'agent' || rules.strictScope ? { ...bounds, scope } : { ...bounds, advisedScope: scope };
}
