import { languagesWith } from '@/runner/ecosystems';
import { hasSyntaxErrors } from '@/runner/syntax';

const HEREDOC = /<<-? ?(['"]?)(\w+)\1.*\n([^]*?)\n\t*\2$/gm;
/** The argument after a flag such as `-e`, on a command line or in a list, unless it is only a part or a template. */
const ARGUMENT = /[ '"](?:-[cep]|-pe|--eval|--print)['"]?,? +(?:'([^']*)'|"((?:[^"\\]|\\[^])*)")(?! [%+]|\.)/g;

/** Null if the shell fills something in, which may come from the project. */
const expanded = (text: string) => (/(?<!\\)(?:\$[\w({]|`)/.test(text) ? null : text.replace(/\\(["\\$`])/g, '$1'));

function sourcesIn(script: string): string[] {
  const sources = [
    ...[...script.matchAll(HEREDOC)].map(([, quoted, , text = '']) => (quoted ? text : expanded(text))),
    ...[...script.matchAll(ARGUMENT)].map(([, plain, text = '']) => plain ?? expanded(text)),
  ];
  return [...(/^#!(?!.*sh\b)/.test(script) ? [script] : []), ...sources.filter((source) => source !== null)];
}

/** The programs that a script hands to an interpreter, writes to a file, or is. Each comes with every language that can read it. */
export const inlinePrograms = (script: string) =>
  sourcesIn(script).flatMap((source) =>
    languagesWith('tracing').flatMap(({ inline: language }) => {
      const root = language?.parse(source);
      return language && root && !hasSyntaxErrors(root) ? [{ language, root }] : [];
    }),
  );
