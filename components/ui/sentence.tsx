import type { ComponentProps } from 'react';

/** A sentence from an investigator, with its `code` set as code. Nothing else in it is markup. */
export function Sentence({ children }: { children: string }) {
  return children.split(/`([^`\n]+)`/).map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <code
        key={index}
        className="rounded bg-ink/6 box-decoration-clone px-1 py-px text-[0.9em] font-normal wrap-anywhere"
      >
        {part}
      </code>
    ),
  );
}

interface Props {
  as?: 'p' | 'span' | 'li' | 'dd' | 'strong' | 'h1' | 'h2' | 'h3' | 'h4';
  className?: string;
  children: string;
}

/** A `Sentence` in an element of its own. */
export function Prose({ as: Element = 'p', className, children }: Props) {
  return (
    <Element className={className}>
      <Sentence>{children}</Sentence>
    </Element>
  );
}

export function ProseList({ items, ...list }: ComponentProps<'ul'> & { items: string[] }) {
  return (
    <ul {...list}>
      {items.map((item, index) => (
        <Prose as="li" key={index}>
          {item}
        </Prose>
      ))}
    </ul>
  );
}
