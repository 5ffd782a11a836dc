import { inAnyNotation, NOTATIONS } from './notation';

/** A shell session that only shows a script and runs it is about that script. */
export interface ScriptRun {
  /** The script, if the session prints it. */
  file: { extension: string; text: string } | null;
  output: string;
}

export function readScriptRun(text: string): ScriptRun | null {
  const entries = text
    .split(/^\$ /m)
    .slice(1)
    .map((entry) => {
      const [command = '', ...lines] = entry.trimEnd().split('\n');
      return { command: command.trim(), output: lines.join('\n') };
    });
  const last = entries.at(-1);
  const run = last?.command.replace(/^\w{1,20}=\S{1,60} /, '') ?? '';
  const [, name, extension = ''] = NOTATIONS.map(({ runsFile }) => runsFile?.exec(run)).find(Boolean) ?? [];
  if (!last || !name) return null;
  const shown = entries.find(({ command }) => command.replace('./', '') === `cat ${name}`);
  return { file: shown ? { extension, text: shown.output } : null, output: last.output };
}

/** Whether a code span in a sentence is a command line. */
export const isCommand = (span: string, before: string) =>
  /^(?:\$ |\.\/\S+ |curl |[\w-]{1,40}(?: [^\s(]{1,80}){0,6} --?[a-z])/.test(span) ||
  inAnyNotation('command', span) ||
  (/^(?:run|ran|running|execute|executing)$/.test(before) && /^[\w./-]{1,80} [^=]/.test(span));
