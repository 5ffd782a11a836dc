import type { ReadReport } from '@/runner/bug-report/read-report';
import { blockCandidates, claimsOf, type BlockSyntax, type Candidate } from '../kit/candidates';
import { codeOfTranscript } from '../kit/transcript';

const MAX_INLINE_COMMANDS = 10;
const TAGS = ['sh', 'bash', 'zsh', 'shell'];
const PROMPTS = {
  first: /^\s{0,8}(?:\(\S{1,30}\) )?(?:[\w.-]{1,40}@[\w.-]{1,60}[: ]\S{0,100} ?)?[$%❯] (?=\S)/,
  more: /^> /,
};

const SYNTAX: BlockSyntax = {
  tags: TAGS,
  comment: '#',
  // With neither a prompt nor a tag, any line of words would pass for a command.
  codeOf: ({ tag, text }) =>
    codeOfTranscript(text, { prompts: PROMPTS, comment: '#' }) ?? (TAGS.includes(tag) ? text : null),
};

/** The sessions in the report's code blocks, and then the commands in its sentences. */
export function shellCandidates(report: ReadReport): Candidate[] {
  const blocks = blockCandidates(report, SYNTAX);
  if (report.commands.length === 0) return blocks;
  const claims = claimsOf(report).map((claim) => ({ ...claim, distant: report.snippets.length > 0 }));
  return [...blocks, { code: report.commands.slice(0, MAX_INLINE_COMMANDS).join('\n'), role: null, claims }];
}
