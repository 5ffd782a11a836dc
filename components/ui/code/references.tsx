import { shortSha } from '@/lib/client/format';

export function Sha({ children }: { children: string }) {
  return (
    <code title={children} className="rounded bg-ink/6 px-1 py-px text-xs">
      {shortSha(children)}
    </code>
  );
}

export function Place({ at }: { at: { file: string; line: number | null } }) {
  return (
    <code className="text-xs wrap-anywhere">
      {at.file}
      {at.line !== null && <span className="text-muted">:{at.line}</span>}
    </code>
  );
}
