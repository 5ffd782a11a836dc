/** Beside a form's button. It is always there, so that a screen reader hears it change. */
export function Saved({ when, children = 'Saved' }: { when: boolean; children?: string }) {
  return (
    <span role="status" className="text-muted empty:absolute">
      {when && children}
    </span>
  );
}
