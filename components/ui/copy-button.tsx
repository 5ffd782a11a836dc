import { Check, Copy, Link2, type LucideIcon } from 'lucide-react';
import { useState } from 'react';
import { IconButton } from './button';

const CONFIRMATION_MS = 1500;

/** The clipboard API needs HTTPS or localhost, and a team's server may have neither. */
function copyByEvent(text: string) {
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill, { once: true });
  return document.execCommand('copy');
}

export function CopyButton({ text, what, icon = Copy }: { text: string; what: string; icon?: LucideIcon }) {
  const [copied, setCopied] = useState(false);

  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
    } catch {
      setCopied(copyByEvent(text));
    }
    setTimeout(() => setCopied(false), CONFIRMATION_MS);
  }

  return <IconButton small icon={copied ? Check : icon} label={copied ? 'Copied' : `Copy ${what}`} onClick={copy} />;
}

export const CopyLink = ({ path, to }: { path: string; to: string }) => (
  <CopyButton icon={Link2} text={location.origin + path} what={`a link to ${to}`} />
);

/** A command or secret to take elsewhere. */
export function Copyable({ text, what }: { text: string; what: string }) {
  return (
    <div className="flex items-start gap-2 rounded-lg border bg-sunken py-1 pr-1 pl-3">
      <code className="min-w-0 flex-1 py-1.25 text-xs wrap-anywhere whitespace-pre-wrap">{text}</code>
      <CopyButton text={text} what={what} />
    </div>
  );
}
