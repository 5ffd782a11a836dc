import { useState } from 'react';
import { fieldsOf } from './fields';
import { tabTeam } from './tab-team';

const PREFIX = 'inquest.draft.';

function stored<Values>(key: string): Partial<Values> {
  try {
    return JSON.parse(localStorage.getItem(key) ?? '{}') as Partial<Values>;
  } catch {
    return {};
  }
}

function store(key: string, values: object | null) {
  try {
    if (values) localStorage.setItem(key, JSON.stringify(values));
    else localStorage.removeItem(key);
  } catch {
    // Storage may be full or forbidden. The form still works; it only would not survive a reload.
  }
}

/** Drafts stay in the browser, so signing out must not leave them for the next person. */
export function discardDrafts() {
  for (const key of Object.keys(localStorage)) if (key.startsWith(PREFIX)) store(key, null);
}

export type Draft<Values extends object> = ReturnType<typeof useDraft<Values>>;

/**
 * A form's values: `initial` with the person's edits on top, which survive a reload.
 * Only for forms that first render in the browser, since the server cannot know the edits.
 */
export function useDraft<Values extends object>(name: string, initial: Values) {
  const key = `${PREFIX}${tabTeam()}.${name}`;
  const [edits, setEdits] = useState(() => stored<Values>(key));
  const values: Values = { ...initial, ...edits };

  /** `undefined` takes a field's edit back. */
  function set(change: Partial<Values>) {
    setEdits((before) => {
      const entries = Object.entries({ ...before, ...change }).filter(([, value]) => value !== undefined);
      const after = Object.fromEntries(entries) as Partial<Values>;
      store(key, after);
      return after;
    });
  }

  return {
    values,
    edited: Object.keys(edits).length > 0,
    set,
    field: fieldsOf(values, set),
    /** Drops the stored copy but leaves the form as it is, for a form that is about to go. */
    forget: () => store(key, null),
    discard() {
      store(key, null);
      setEdits({});
    },
  };
}
