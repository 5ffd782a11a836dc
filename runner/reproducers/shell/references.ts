/** People show what is right by giving the same arguments to another tool. That tool is not run, and may not be at hand. */
import { posix } from 'node:path';
import { readOutput } from '@/runner/bug-report/remarks';
import { escapePattern } from '@/runner/ecosystems/kit/reproduce/source-text';
import { squeeze, type PlacedClaim } from '../kit/candidates';
import type { Step } from './commands';
import { asCommand } from './own-commands';

/** The tool that `other` runs in place of the project's program, if that is all that sets the two apart. */
function toolIn(other: Step, own: Step, names: string[]): string | null {
  const [found] = own.code.matchAll(asCommand(names.map(escapePattern).join('|')));
  if (!found) return null;
  const [before, after] = [own.code.slice(0, found.index), own.code.slice(found.index + found[0].length)];
  if (!`${before}${after}`.trim() || !other.code.startsWith(before) || !other.code.endsWith(after)) return null;
  const tool = other.code.slice(before.length, other.code.length - after.length);
  // `cat FILE` shows the input.
  return /^[\w./~@-]+$/.test(tool) &&
    !names.includes(tool) &&
    !/^(?:cat|bat|xxd|od|hexdump|wc|file|ls|head|tail|less|more)$/.test(tool)
    ? posix.basename(tool)
    : null;
}

/** Takes the other tools' steps out. Where they agree, their output is cited for the project's step. */
export function withReferences(steps: Step[], names: string[]): { steps: Step[]; claims: PlacedClaim[] } {
  if (names.length === 0) return { steps, claims: [] };
  const pairs = steps.flatMap((own) =>
    steps.flatMap((other) => {
      const tool = toolIn(other, own, names);
      return tool ? [{ own, other, tool }] : [];
    }),
  );
  const kept = steps.filter((step) => !pairs.some(({ other }) => other === step));
  const wantedOf = (step: Step) => {
    const references = pairs.filter(({ own }) => own === step);
    const [text, ...rivals] = new Set(references.map(({ other }) => other.shown));
    const isAlone = kept.filter(({ code }) => squeeze(code) === squeeze(step.code)).length === 1;
    if (!text || rivals.length > 0 || !isAlone) return null;
    // No fix would word an error as another tool does.
    const isComplaint =
      readOutput(text).kind === 'error' ||
      /\b(?:error|not found)\b/i.test(text) ||
      references.some(({ tool }) => text.includes(`${tool}:`));
    return isComplaint ? null : text;
  };
  return {
    steps: kept.map((step) => (wantedOf(step) ? { ...step, shown: step.shown ?? '' } : step)),
    claims: kept.flatMap((step): PlacedClaim[] => {
      const text = wantedOf(step);
      const place = { source: 'label', sentence: -1, snippets: 0, distant: false } as const;
      const subject = { code: step.code };
      return text
        ? [{ role: 'cited', outcome: { kind: 'value', text, loose: false }, subject, noun: null, ...place }]
        : [];
    }),
  };
}
