import { valueText } from '@/runner/bug-report/claim';
import { documentFor, type InputDocument } from '@/runner/bug-report/documents';
import { SHOWN_MARK } from '@/runner/ecosystems/kit/reproduce/comments';
import { languagesWith } from '@/runner/ecosystems';
import type { ReadReport } from '@/runner/bug-report/read-report';
import { blockCandidates, claimsOf, MAX_SNIPPET, type BlockSyntax, type Candidate } from '../kit/candidates';
import { codeOfTranscript } from '../kit/transcript';

const MAX_INLINE_COMMANDS = 10;
const MAX_FILES = 6;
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

/** A script is in the format of its language, whatever its fence calls that. */
function scriptsOf({ snippets }: ReadReport, path: string): InputDocument[] {
  const extension = path.slice(path.lastIndexOf('.') + 1);
  const tags = languagesWith('reproduce').find((language) => language.tags.includes(extension))?.tags ?? [];
  const script = snippets.find(({ tag, text }) => tags.includes(tag) && !text.includes(path));
  return script ? [{ name: null, tag: extension, text: script.text, sentence: 0 }] : [];
}

/** Puts first, as if the session printed them, the files that its commands read and that other blocks show. */
function withFiles(code: string, report: ReadReport): string {
  const commands = code.split('\n').filter((line) => !line.startsWith('#'));
  const paths = commands.flatMap(
    (line) =>
      line.match(/(?<=[\s<=])(?<!(?:>|-o|--output)[ =]?)(?:\.\/)?[\w-]{1,80}(?:\.\w{1,10}){1,2}(?=\s|$)/g) ?? [],
  );
  const shown = [...new Set(paths)].slice(0, MAX_FILES).flatMap((path) => {
    const document = documentFor(path, [...report.documents, ...scriptsOf(report, path)]);
    if (
      !document ||
      commands.includes(`cat ${path}`) ||
      commands.some((line) => line.includes(path) && document.text.includes(line))
    )
      return [];
    return [`cat ${path}`, ...document.text.split('\n').map((line) => `#${SHOWN_MARK}${line}`)];
  });
  return [...shown, code].join('\n');
}

/** With neither a prompt nor a tag, a block is a session only if each of its lines `runsProject`. */
function bareCommands(report: ReadReport, runsProject: (line: string) => boolean): Candidate[] {
  const isCommands = (text: string) =>
    text.length <= MAX_SNIPPET && text.split('\n').filter(Boolean).every(runsProject);
  const texts = report.documents
    .slice(0, MAX_FILES)
    .map(({ text }) => text)
    .filter(isCommands);
  const claims = claimsOf(report)
    .filter((claim) => !texts.includes(valueText(claim) ?? ''))
    .map((claim) => ({ ...claim, distant: texts.length > 1 }));
  return texts.map((code) => ({ code, role: null, claims }));
}

/** The sessions in the report's code blocks, and then the commands in its sentences. */
export function shellCandidates(report: ReadReport, runsProject: (line: string) => boolean): Candidate[] {
  const blocks = [...blockCandidates(report, SYNTAX), ...bareCommands(report, runsProject)];
  const claims = claimsOf(report).map((claim) => ({ ...claim, distant: report.snippets.length > 0 }));
  const inline = report.commands.slice(0, MAX_INLINE_COMMANDS).join('\n');
  return [...blocks, ...(inline ? [{ code: inline, role: null, claims, mentioned: true }] : [])].map((candidate) => ({
    ...candidate,
    code: withFiles(candidate.code, report),
  }));
}
