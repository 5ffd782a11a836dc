import { useQuery } from '@tanstack/react-query';
import { Bookmark, BookmarkPlus, Pencil, Trash2, UsersRound } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import { useState } from 'react';
import { Button } from '@/components/ui/button';
import { CheckField } from '@/components/ui/check-field';
import { ConfirmDialog } from '@/components/ui/confirm';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { Menu, MenuGroup, MenuItem } from '@/components/ui/menu';
import { call } from '@/lib/client/call';
import { queries } from '@/lib/client/queries';
import { useSubmit } from '@/lib/client/use-submit';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import { NewView, type SavedView } from '@/lib/contracts/board';

function inOrder(query: string): string {
  const params = new URLSearchParams(query);
  params.sort();
  return params.toString();
}

export const viewPath = ({ query }: SavedView) => `/?${inOrder(query)}`;

function ViewDialog({ view, query, onClose }: { view?: SavedView; query: string; onClose: () => void }) {
  const [name, setName] = useState(view?.name ?? '');
  const [shared, setShared] = useState(view?.shared ?? false);
  const mayShare = useCan('investigate');
  const submission = useSubmit(
    NewView,
    (body) => (view ? call(api.changeView, { params: { id: view.id }, body }) : call(api.createView, { body })),
    onClose,
  );
  return (
    <FormDialog
      title={view ? 'Update the view' : 'Save this view'}
      description="It keeps the filters, search, order and layout as they are now."
      submission={submission}
      submitLabel="Save"
      onSubmit={() => submission.submit({ name, shared, query })}
      onClose={onClose}
    >
      <TextField name="name" label="Name" value={name} onChange={setName} />
      {mayShare && <CheckField label="Share it with the team" value={shared} onChange={setShared} />}
    </FormDialog>
  );
}

export function SavedViews() {
  const query = inOrder(useSearchParams().toString());
  const views = useQuery(queries.views()).data?.items ?? [];
  const [dialog, setDialog] = useState<'save' | 'update' | 'remove' | null>(null);
  // The view that was open last stays at hand, so that changed filters can be saved into it.
  const [lastId, setLastId] = useState<string>();
  const matching = views.filter((view) => inOrder(view.query) === query);
  const open = matching.find(({ id }) => id === lastId) ?? matching[0];
  if (open && open.id !== lastId) setLastId(open.id);
  const last = views.find(({ id, editable }) => id === lastId && editable);
  const close = () => setDialog(null);

  function show(view: SavedView) {
    setLastId(view.id);
    history.pushState(null, '', viewPath(view));
  }

  return (
    <>
      <Menu
        trigger={
          <Button icon={Bookmark} aria-label={open ? `Views: ${open.name}` : 'Views'}>
            <span className="max-w-40 truncate">{open?.name ?? 'Views'}</span>
          </Button>
        }
      >
        {views.length > 0 && (
          <MenuGroup>
            {views.map((view) => (
              <MenuItem key={view.id} icon={view.shared ? UsersRound : Bookmark} onSelect={() => show(view)}>
                {view.name}
              </MenuItem>
            ))}
          </MenuGroup>
        )}
        <MenuGroup>
          <MenuItem icon={BookmarkPlus} onSelect={() => setDialog('save')}>
            Save this view
          </MenuItem>
          {last && (
            <>
              <MenuItem icon={Pencil} onSelect={() => setDialog('update')}>{`Update “${last.name}”`}</MenuItem>
              <MenuItem icon={Trash2} onSelect={() => setDialog('remove')}>{`Remove “${last.name}”`}</MenuItem>
            </>
          )}
        </MenuGroup>
      </Menu>
      {dialog === 'save' && <ViewDialog query={query} onClose={close} />}
      {dialog === 'update' && last && <ViewDialog view={last} query={query} onClose={close} />}
      {dialog === 'remove' && (
        <ConfirmDialog
          title="Remove this view?"
          submitLabel="Remove"
          act={() => call(api.removeView, { params: { id: lastId ?? '' } })}
          onClose={close}
        >
          <p>{last?.shared ? 'It goes for the whole team. Its issues stay.' : 'Its issues stay.'}</p>
        </ConfirmDialog>
      )}
    </>
  );
}
