import { Button } from './button';
import { Copyable } from './copy-button';
import { Notice } from './notice';

interface Props {
  text: string;
  what: string;
  onClose: () => void;
  children: string;
}

/** A secret of which the server keeps only the hash. */
export function ShownOnce({ text, what, onClose, children }: Props) {
  return (
    <div className="grid gap-3">
      <p>{children}</p>
      <Copyable text={text} what={what} />
      <Notice tone="warn">Copy it now: it is not shown again.</Notice>
      <Button autoFocus className="justify-self-end" onClick={onClose}>
        Done
      </Button>
    </div>
  );
}
