import { SHOWN_MARK } from '../comments';
import type { Spot } from '../language';

export interface Step extends Spot {
  /** For `cat FILE`, the file whose content the session shows. */
  shows: string | null;
}

/** What people type on the way to the bug: the checkout is installed and current already. */
const PRELIMINARY =
  /^(?:sudo |git (?:clone|checkout|pull|log|rev-parse) |(?:npm|pnpm|yarn|pip3?|pipx|poetry|uv|brew|apt|apt-get|cargo|go)(?: pip)? (?:i|ci|install|add|init|link|ls|list|show|freeze|get)\b|python3? -m (?:pip|venv) |source |uname|which |ls$|pwd$|clear$|exit$|echo \$\?$|(?:node|python3?|yarn)$|\S+ (?:-v|-V|--version|version)$)/;

const isOpen = (command: string) =>
  /(?:\\|\||&&)$/.test(command) || /['"]/.test(command.replace(/\\.|'[^']*'|"(?:[^"\\]|\\[^])*"|\s#.*/g, ''));

/** Reads commands, each with its output in comments below it. */
export function readSteps(code: string, isFolder: (path: string) => boolean): Step[] {
  const steps: Step[] = [];
  let heredoc: string | undefined;
  for (const line of code.split('\n')) {
    const last = steps.at(-1);
    const isOutput = line.startsWith(`#${SHOWN_MARK}`);
    const text = isOutput ? line.slice(1 + SHOWN_MARK.length) : line;
    if (last && (heredoc || (last.shown === null && isOpen(last.code)))) {
      last.code += `\n${text}`;
      if (text === heredoc) heredoc = undefined;
    } else if (last && isOutput) last.shown = last.shown === null ? text : `${last.shown}\n${text}`;
    else if (last && line.startsWith('#')) last.note = `${last.note}\n${line.slice(1).trim()}`.trim();
    else if (line.trim() && !line.startsWith('#')) {
      const [, command = line, note = ''] = /^([^'"#]*(?:(?:'[^']*'|"[^"]*")[^'"#]*)*) # (.*)$/.exec(line) ?? [];
      const shows = /^cat ([\w./-]+)$/.exec(command)?.[1] ?? null;
      steps.push({ code: command.trim(), kind: 'expression', producer: 'format', label: '', note, shown: null, shows });
      heredoc = /<<-? ?['"]?(\w+)/.exec(command.replaceAll('<<<', ''))?.[1];
    }
  }
  return steps
    .filter(
      ({ code: command }) => !PRELIMINARY.test(command) && (!command.startsWith('cd ') || isFolder(command.slice(3))),
    )
    .map((step) => (step.shows ? { ...step, kind: 'context' } : step));
}

/** Whether it changes the shell itself, and so cannot run in a subshell. */
export const isSetting = ({ code }: Step) => /^(?:cd |export |unset |\w+=\S*$)/.test(code);
