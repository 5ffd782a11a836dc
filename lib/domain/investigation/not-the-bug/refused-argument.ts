import { hasFailedCheck } from './unrelated-error';

/** How the usual parsers of a command line refuse a flag, a subcommand or a choice. */
const REFUSAL =
  /^[^\n]{0,200}\b(?:unrecogni[sz]ed|unknown|unexpected|invalid|no such|flag provided but not) (?:(?:arguments?|option|flag|defined):? ['"`]?(--?[a-z][\w-]*)|(?:command|choice):? ['"`]([a-z][\w-]*))[^\n]{0,200}/im;
/** A report about how arguments are taken may have a script that passes a wrong one on purpose. */
const ABOUT_ARGUMENTS =
  /\b(?:flag|option|arg|switch|param|subcommand|usage|help|exit|status|stderr|message|typo|refus|reject|accept|unknown|unrecogni|invalid)/i;

/** An argument of the script's that a program refused, unless the report may be about that. */
export function refusedArgumentIn(output: string, script: string, reportText: string) {
  const [quote = '', flag, word] = REFUSAL.exec(output) ?? [];
  const name = flag ?? word;
  if (!name || !script.includes(name) || hasFailedCheck(output) || ABOUT_ARGUMENTS.test(reportText)) return null;
  const words = reportText.toLowerCase().split(/[^\w-]+/);
  if (words.includes(name.toLowerCase()) || words.includes(name.replace(/^-+/, ''))) return null;
  return { cause: 'The script passes an argument that the project never had', quote, name };
}
