import { useQuery } from '@tanstack/react-query';
import clsx from 'clsx';
import { useId, useRef, useState, type KeyboardEvent, type SyntheticEvent } from 'react';
import { flushSync } from 'react-dom';
import { TextField, type TextFieldProps } from '@/components/ui/fields';
import { MENU_ITEM } from '@/components/ui/menu';
import { queries } from '@/lib/client/queries';
import { Avatar } from './issue-parts';

const NAME_BEGUN = /(?<![\p{L}\p{N}_])@([^@\s][^@\n]{0,40})?$/u;
const PEOPLE_SHOWN = 6;

/** A text area that completes teammates' names after an `@`. */
export function MentionField(field: TextFieldProps & { value: string; onChange: (value: string) => void }) {
  const { value, onChange } = field;
  const listId = useId();
  const box = useRef<HTMLDivElement>(null);
  const [caret, setCaret] = useState<number | null>(null);
  const [picked, setPicked] = useState(0);
  const begun = caret === null ? null : NAME_BEGUN.exec(value.slice(0, caret));
  const typed = begun?.[1]?.toLowerCase() ?? '';
  const members = useQuery({ ...queries.members(), enabled: begun !== null }).data?.items ?? [];
  const people = begun
    ? members.filter(({ name }) => ` ${name.toLowerCase()}`.includes(` ${typed}`)).slice(0, PEOPLE_SHOWN)
    : [];
  const current = people[picked % people.length];

  function complete(name: string) {
    if (!begun) return;
    const head = `${value.slice(0, begun.index)}@${name} `;
    flushSync(() => {
      onChange(head + value.slice(begun.index + begun[0].length));
      setCaret(null);
    });
    box.current?.querySelector('textarea')?.setSelectionRange(head.length, head.length);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (!current || event.metaKey || event.ctrlKey || event.nativeEvent.isComposing) return;
    if (event.key === 'Enter' || event.key === 'Tab') complete(current.name);
    else if (event.key === 'ArrowDown') setPicked(picked + 1);
    else if (event.key === 'ArrowUp') setPicked(picked + people.length - 1);
    else if (event.key === 'Escape') setCaret(null);
    else return;
    event.preventDefault();
  }

  function onEdit({ target }: SyntheticEvent) {
    setCaret(target instanceof HTMLTextAreaElement ? target.selectionStart : null);
    setPicked(0);
  }

  return (
    <div ref={box} className="relative" onKeyDown={onKeyDown} onChange={onEdit} onBlur={() => setCaret(null)}>
      <TextField
        {...field}
        aria-autocomplete="list"
        aria-controls={current && listId}
        aria-activedescendant={current && `${listId}-${current.id}`}
      />
      {current && (
        <ul
          id={listId}
          role="listbox"
          aria-label="Teammates"
          className="absolute bottom-full left-0 z-20 mb-1 w-64 max-w-full rounded-lg border bg-surface p-1 shadow-float"
        >
          {people.map(({ id, name }) => (
            <li
              key={id}
              id={`${listId}-${id}`}
              role="option"
              aria-selected={id === current.id}
              onMouseDown={(event) => {
                event.preventDefault();
                complete(name);
              }}
              className={clsx(MENU_ITEM, 'hover:bg-hover aria-selected:bg-hover')}
            >
              <Avatar name={name} />
              <span className="truncate">{name}</span>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
