import { Ellipsis } from 'lucide-react';
import { createContext, use, useState, type ComponentType, type ReactNode } from 'react';
import { Button, type Look } from '@/components/ui/button';
import { Menu, MenuGroup, MenuItem } from '@/components/ui/menu';
import { Notice } from '@/components/ui/notice';
import { call, problemOf } from '@/lib/client/call';
import { useIssue } from '@/lib/client/current-issue';
import { useChange } from '@/lib/client/use-change';
import { useCommand } from '@/lib/client/use-command';
import { useViewer } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import { ExtendBudgetDialog, SecondOpinionDialog } from './agent-dialogs';
import { BranchDialog } from './branch-dialog';
import { CorrectionDialog, ReproducerDialog } from './correction-dialogs';
import { AddendumDialog, UnlockDialog } from './diagnosis-dialogs';
import { HypothesisDialog } from './hypothesis-dialog';
import { LaneDialog } from './lane-dialog';
import { labelOf, MENU, MOVES, offeredMoves, type Move } from './moves';
import { PatchDialog } from './patch-dialog';
import { RerunDialog, ResetDialog } from './rerun-dialog';
import { TEXT_DIALOGS } from './text-dialogs';

/** The moves that need more from the person. The others are sent at once. */
const DIALOGS = {
  ...TEXT_DIALOGS,
  report: CorrectionDialog,
  reproducer: ReproducerDialog,
  patch: PatchDialog,
  branch: BranchDialog,
  hypothesis: HypothesisDialog,
  addendum: AddendumDialog,
  unlock: UnlockDialog,
  lane: LaneDialog,
  rerun: RerunDialog,
  reset: ResetDialog,
  second_opinion: SecondOpinionDialog,
  extend_budget: ExtendBudgetDialog,
} satisfies Partial<Record<Move, ComponentType<{ onClose: () => void }>>>;
type Asking = keyof typeof DIALOGS;

const asks = (move: Move): move is Asking => move in DIALOGS;

interface Controls {
  offered: Move[];
  pending?: Move;
  problem: string | null;
  take: (move: Move) => void;
}

const SteeringContext = createContext<Controls>({ offered: [], problem: null, take: () => undefined });
export const useSteering = () => use(SteeringContext);

function Shortcut({ move }: { move: Move }) {
  const { take } = useSteering();
  const issue = useIssue();
  useCommand({ ...MOVES[move], label: labelOf(move, issue), subject: issue.key, run: () => take(move) });
  return null;
}

/** Lets everything inside take a move, by button, menu or key. */
export function Steering({ children }: { children: ReactNode }) {
  const { id, nextStep, diagnosis } = useIssue();
  const isLocked = diagnosis?.scope && !diagnosis.scope.includes('.');
  const offered = offeredMoves(nextStep, useViewer().role).filter((move) => move !== 'unlock' || isLocked);
  const [asking, setAsking] = useState<Asking | null>(null);
  const act = useChange((action: Exclude<Move, Asking>) =>
    call(api.actOnIssue, {
      params: { id },
      body: action === 'standard_lane' ? { action: 'lane', lane: 'standard' } : { action },
    }),
  );
  const OpenDialog = asking && DIALOGS[asking];

  function take(move: Move) {
    if (act.isPending) return;
    act.reset();
    if (asks(move)) setAsking(move);
    else act.mutate(move);
  }

  return (
    <SteeringContext
      value={{
        offered,
        take,
        pending: act.isPending ? act.variables : undefined,
        problem: act.error && problemOf(act.error),
      }}
    >
      {children}
      {offered.map((move) => (
        <Shortcut key={move} move={move} />
      ))}
      {OpenDialog && <OpenDialog onClose={() => setAsking(null)} />}
    </SteeringContext>
  );
}

export function SteeringProblem() {
  const { problem } = useSteering();
  return problem && <Notice tone="bad">{problem}</Notice>;
}

/** Nothing, unless the move is on offer. */
export function MoveButton({ move, ...look }: { move: Move } & Look) {
  const { offered, pending, take } = useSteering();
  const issue = useIssue();
  if (!offered.includes(move)) return null;
  return (
    <Button icon={MOVES[move].icon} pending={pending === move} onClick={() => take(move)} {...look}>
      {labelOf(move, issue)}
    </Button>
  );
}

export function MovesMenu() {
  const { offered, take } = useSteering();
  const issue = useIssue();
  const groups = MENU.map((moves) => moves.filter((move) => offered.includes(move))).filter(({ length }) => length > 0);
  if (groups.length === 0) return null;
  return (
    <Menu trigger={<Button icon={Ellipsis}>Actions</Button>}>
      {groups.map((moves) => (
        <MenuGroup key={moves[0]}>
          {moves.map((move) => (
            <MenuItem key={move} icon={MOVES[move].icon} shortcut={MOVES[move].shortcut} onSelect={() => take(move)}>
              {labelOf(move, issue)}
            </MenuItem>
          ))}
        </MenuGroup>
      ))}
    </Menu>
  );
}
