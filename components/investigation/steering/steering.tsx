import { Ellipsis } from 'lucide-react';
import { createContext, use, useState, type ComponentType, type ReactNode } from 'react';
import { Button, type Look } from '@/components/ui/button';
import { Menu, MenuGroup, MenuItem } from '@/components/ui/menu';
import { ErrorNotice } from '@/components/ui/notice';
import { call } from '@/lib/client/call';
import { useIssue } from '@/lib/client/current-issue';
import { useChange } from '@/lib/client/use-change';
import { OfferedCommand } from '@/lib/client/use-command';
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
import { useEditorOpening, type EditorOpening } from './use-editor-opening';
import type { DialogProps } from './use-issue-form';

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
} satisfies Partial<Record<Move, ComponentType<DialogProps>>>;
type Asking = keyof typeof DIALOGS;

const asks = (move: Move): move is Asking => move in DIALOGS;

interface Controls {
  offered: Move[];
  pending?: Move;
  error: Error | null;
  take: (move: Move) => void;
  editor: EditorOpening;
}

const SteeringContext = createContext<Controls | null>(null);

export function useSteering(): Controls {
  const controls = use(SteeringContext);
  if (!controls) throw new Error('useSteering is only for the pages of an issue.');
  return controls;
}

/** Lets everything inside take a move, by button, menu or key. */
export function Steering({ children }: { children: ReactNode }) {
  const issue = useIssue();
  const { id, key, nextStep, diagnosis } = issue;
  const isLocked = diagnosis?.scope && !diagnosis.scope.includes('.');
  const allowed = offeredMoves(nextStep, useViewer().role);
  const editor = useEditorOpening(issue, allowed.includes('editor'));
  const offered = allowed.filter(
    (move) => (move !== 'unlock' || isLocked) && (move !== 'editor' || !editor.hasNoLanguage),
  );
  const [asking, setAsking] = useState<Asking | null>(null);
  const act = useChange((action: Exclude<Move, Asking | 'editor'>) =>
    call(api.actOnIssue, {
      params: { id },
      body: action === 'standard_lane' ? { action: 'lane', lane: 'standard' } : { action },
    }),
  );
  const OpenDialog = asking && DIALOGS[asking];

  function take(move: Move) {
    if (act.isPending) return;
    act.reset();
    if (move === 'editor') editor.open();
    else if (asks(move)) setAsking(move);
    else act.mutate(move);
  }

  return (
    <SteeringContext
      value={{ offered, take, editor, pending: act.isPending ? act.variables : undefined, error: act.error }}
    >
      {children}
      {offered.map((move) => (
        <OfferedCommand key={move} {...MOVES[move]} label={labelOf(move, issue)} subject={key} run={() => take(move)} />
      ))}
      {OpenDialog && <OpenDialog title={labelOf(asking, issue)} onClose={() => setAsking(null)} />}
    </SteeringContext>
  );
}

export const SteeringProblem = () => <ErrorNotice error={useSteering().error} />;

/** Nothing, unless the move is on offer. */
export function MoveButton({ move, ...look }: { move: Move } & Look) {
  const { offered, pending, take, editor } = useSteering();
  const issue = useIssue();
  if (!offered.includes(move)) return null;
  return (
    <Button icon={MOVES[move].icon} pending={pending === move} onClick={() => take(move)} {...look}>
      {move === 'editor' && editor.isShown ? 'Go to the editor' : labelOf(move, issue)}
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
