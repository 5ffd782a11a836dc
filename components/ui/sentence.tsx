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

/** A `Sentence` that is a paragraph of its own. */
export function Paragraph({ className, children }: { className?: string; children: string }) {
  return (
    <p className={className}>
      <Sentence>{children}</Sentence>
    </p>
  );
}
