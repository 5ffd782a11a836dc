import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useState } from 'react';
import { Fetched } from '@/components/ui/loaded';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { call } from '@/lib/client/call';
import { queries } from '@/lib/client/queries';
import { api } from '@/lib/contracts/api';
import type { Preference } from '@/lib/contracts/inbox';
import { KINDS } from './kinds';

const CHANNELS = [
  { name: 'inApp', label: 'In the app' },
  { name: 'email', label: 'By email' },
] as const;

export function Preferences() {
  const client = useQueryClient();
  const options = queries.preferences();
  const [unsaved, setUnsaved] = useState<Preference[]>([]);
  const save = useMutation({
    mutationFn: (body: Preference) => call(api.setPreference, { body }),
    scope: { id: 'preferences' },
    onSuccess: (saved) => client.setQueryData(options.queryKey, saved),
    onSettled: (_saved, _error, body) => setUnsaved((before) => before.filter((other) => other !== body)),
  });

  function change(preference: Preference) {
    setUnsaved([...unsaved, preference]);
    save.mutate(preference);
  }

  return (
    <Fetched query={options} what="preferences">
      {({ items, mail }) => (
        <div className="max-w-2xl space-y-3">
          {!mail && <Notice tone="accent">This server sends no email. Its operator can set that up.</Notice>}
          <ErrorNotice error={save.error} />
          <div className="card">
            <table className="w-full">
              <thead className="text-xs text-muted">
                <tr className="*:px-3 *:py-2 *:font-medium">
                  <th className="text-left">Notify me of</th>
                  {CHANNELS.map(({ name, label }) => (
                    <th key={name} className="whitespace-nowrap">
                      {label}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {items.map((saved) => {
                  const preference = unsaved.findLast(({ kind }) => kind === saved.kind) ?? saved;
                  const { title, when } = KINDS[saved.kind];
                  return (
                    <tr key={saved.kind} className="border-t *:px-3 *:py-2">
                      <th scope="row" className="text-left font-medium">
                        {title}
                        <span className="block text-xs font-normal text-muted">{when}</span>
                      </th>
                      {CHANNELS.map(({ name, label }) => (
                        <td key={name} className="text-center">
                          <input
                            type="checkbox"
                            aria-label={`${title} ${label.toLowerCase()}`}
                            disabled={name === 'email' && !mail}
                            checked={preference[name] && (name !== 'email' || mail)}
                            onChange={({ target }) => change({ ...preference, [name]: target.checked })}
                            className="size-4 accent-accent-solid"
                          />
                        </td>
                      ))}
                    </tr>
                  );
                })}
              </tbody>
            </table>
          </div>
          <p className="text-xs text-muted">These are for this team. “Waiting for me” always shows everything.</p>
        </div>
      )}
    </Fetched>
  );
}
