import { languagesWith } from '@/runner/ecosystems';
import type { ProbePoint } from '@/runner/ecosystems/kit/reproduce/capability';
import { CONTEXT_ENDS, SHOWN_MARK } from '@/runner/ecosystems/kit/reproduce/comments';
import { labelOf, type Attribute } from './attributes';

export interface Step extends ProbePoint {
  /** For `cat FILE`, the file whose content the session shows. */
  shows: string | null;
  /** What `echo $?` showed after it. */
  exitCode: string | null;
  /** Set if it is no command, but one more result of the command before it. */
  attribute: Attribute | null;
}

const SHOWS_EXIT_CODE = /(?:^|; ?)echo "?[\w :=]{0,20}\$\?"?$/;

const stepOf = (code: string): Step => ({
  ...{ code, kind: 'expression', producer: 'format', label: '', note: '' },
  ...{ shown: null, shows: null, exitCode: null, attribute: null },
});

export const attributeStep = ({ code }: Step, attribute: Attribute): Step => ({
  ...stepOf(`${code} # ${labelOf(attribute)}`),
  attribute,
});

/** Moves what `echo $?` shows to the command that it is about. */
function withExitCodes(steps: Step[]): Step[] {
  const kept: Step[] = [];
  for (const step of steps) {
    const code = step.code.replace(SHOWS_EXIT_CODE, '');
    const lines = step.shown?.trimEnd().split('\n') ?? [];
    const exitCode = code === step.code ? null : (/\d+$/.exec(lines.pop() ?? '')?.[0] ?? null);
    const about = code ? step : kept.pop();
    if (code === step.code) kept.push(step);
    else if (code) kept.push({ ...step, code, exitCode, shown: lines.join('\n') || null });
    else if (about) kept.push({ ...about, exitCode, note: `${about.note}\n${step.note}`.trim() });
  }
  return kept;
}

const LOOKS_AROUND =
  /^(?:sudo |git (?:clone|checkout|pull|log|rev-parse) |source |uname|which |ls$|pwd$|clear$|exit$|\S+ (?:-v|-V|--version|version)$)/;
const INSTALLS = /^(\S+(?: \S+)??) (?:i|ci|install|add|init|link|ls|list|show|freeze|get)\b/;
const SYSTEM_INSTALLERS = ['brew', 'apt', 'apt-get'];

/** What people type on the way to the bug: the checkout is installed and current already. */
function isPreliminary(command: string): boolean {
  const installer = INSTALLS.exec(command)?.[1] ?? '';
  return (
    LOOKS_AROUND.test(command) ||
    SYSTEM_INSTALLERS.includes(installer) ||
    languagesWith('commandLine').some(
      (tools) => tools.installers.includes(installer) || tools.preliminary?.test(command),
    )
  );
}

const isOpen = (command: string) =>
  /(?:\\|\||&&)$/.test(command) || /['"]/.test(command.replace(/\\.|'[^']*'|"(?:[^"\\]|\\[^])*"|\s#.*/g, ''));

/** Reads commands, each with its output in comments below it. */
export function readSteps(code: string, isFolder: (path: string) => boolean): Step[] {
  const steps: Step[] = [];
  let heredoc: string | undefined;
  for (const line of code.split('\n')) {
    if (line === `#${CONTEXT_ENDS}`) continue;
    const last = steps.at(-1);
    const isOutput = line.startsWith(`#${SHOWN_MARK}`);
    const text = isOutput ? line.slice(1 + SHOWN_MARK.length) : line;
    if (last && (heredoc || (last.shown === null && isOpen(last.code)))) {
      last.code += `\n${text}`;
      if (text === heredoc) heredoc = undefined;
    } else if (last && isOutput) last.shown = last.shown === null ? text : `${last.shown}\n${text}`;
    else if (last && line.startsWith('#')) last.note = `${last.note}\n${line.slice(1).trim()}`.trim();
    else if (line.trim() && !line.startsWith('#')) {
      const [, typed = line, note = ''] = /^([^'"#]*(?:(?:'[^']*'|"[^"]*")[^'"#]*)*) # (.*)$/.exec(line) ?? [];
      const shows = /^cat ([\w./-]+)$/.exec(typed)?.[1] ?? null;
      steps.push({ ...stepOf(typed.trim()), note, shows });
      heredoc = /<<-? ?['"]?(\w+)/.exec(typed.replaceAll('<<<', ''))?.[1];
    }
  }
  return withExitCodes(steps)
    .filter(
      ({ code: command }) => !isPreliminary(command) && (!command.startsWith('cd ') || isFolder(command.slice(3))),
    )
    .map((step) => (step.shows ? { ...step, kind: 'context' } : step));
}

/** Whether it changes the shell itself, and so cannot run in a subshell. */
export const isSetting = ({ code, attribute }: Step) => !attribute && /^(?:cd |export |unset |\w+=\S*$)/.test(code);
