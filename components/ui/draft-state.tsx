import type { Draft } from '@/lib/client/use-draft';
import { Button } from './button';

/** Beside a form's button: whether it has edits, and the way to drop them. */
export function DraftState({ draft, saved }: { draft: Pick<Draft<object>, 'edited' | 'discard'>; saved?: boolean }) {
  return (
    <>
      {draft.edited && (
        <Button variant="quiet" onClick={draft.discard}>
          Discard
        </Button>
      )}
      <span role="status" className="mr-auto text-muted">
        {draft.edited ? 'You have unsaved changes.' : saved && 'Saved.'}
      </span>
    </>
  );
}
