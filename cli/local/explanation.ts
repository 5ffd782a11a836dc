import type { Findings } from '@/lib/contracts/local';
import { oddsOf } from '@/lib/domain/investigation/reproduction';
import type { Reproduction } from '@/runner/local/investigate';
import { inert, oneLine } from '../output';

const SHOWN_SUSPECTS = 3;
const SHOWN_LINES = 20;

const section = (title: string, ...parts: (string | false | null)[]) => {
  const said = parts.flatMap((part) => part || []);
  return said.length > 0 ? [`## ${title}`, ...said] : [];
};
const bullets = (items: string[]) => items.map((item) => `- ${oneLine(item)}`).join('\n');

/** Indented, since no fence is safe from the text inside it. */
export function excerpt(output: string): string {
  const lines = inert(output).trimEnd().split('\n');
  const kept = lines.length > SHOWN_LINES ? [...lines.slice(0, SHOWN_LINES), '…'] : lines;
  return kept.map((line) => `    ${line}`.trimEnd()).join('\n');
}

export function describeReproduction({ verdict, problem, reproducer: { failures, total } }: Reproduction): string {
  if (verdict === 'broken') return `The reproducer is broken. ${problem ?? ''}`.trim();
  return `The bug showed in ${failures} of ${total} runs. ${oddsOf({ failures, total })}`;
}

function describeFindings({ diagnosis, culprit, hypotheses, suspects }: Findings): string[] {
  const { summary, at, confidence, chain, blastRadius } = diagnosis;
  const places = suspects
    .slice(0, SHOWN_SUSPECTS)
    .map(({ file, line, reasons }) => `${file}:${line}. ${reasons.join(' ')}`);
  return [
    ...section(
      'Cause',
      oneLine(summary),
      `Confidence: ${confidence}.${at ? ` At ${at.file}:${at.line}.` : ''}`,
      bullets(chain),
    ),
    ...section('Introduced by', culprit && `${culprit.commit.sha.slice(0, 12)} ${oneLine(culprit.commit.subject)}`),
    ...section(
      'Hypotheses',
      bullets(hypotheses.map(({ verdict, claim, observation }) => `${verdict}: ${claim} ${observation ?? ''}`)),
    ),
    ...section('Suspected lines', bullets(places)),
    ...section(
      'Also affected',
      bullets(blastRadius.filter(({ role }) => role !== 'fix_here').map(({ file, note }) => `${file}: ${note}`)),
    ),
  ];
}

/** The text of EXPLANATION.md. It says only what runs have shown. */
export function explanationOf(reproduction: Reproduction, findings: Findings | null): string {
  const parts = [
    ...section('Reproduction', describeReproduction(reproduction), excerpt(reproduction.reproducer.output)),
    ...(findings ? describeFindings(findings) : []),
  ];
  return `${parts.join('\n\n')}\n`;
}
