/** Errors that the script's own code raised, which the top of their stack trace tells from the project's. */
import type { UnrelatedError } from './unrelated-error';

interface Raised {
  headline: string;
  /** The file of the innermost frame, and the line of it that the trace shows. */
  file: string;
  source: string;
}

const PYTHON_TRACE =
  /^ {2}File "([^"\n]{1,500})", line \d+[^\n]{0,300}\n((?: {4}[^\n]{0,1000}\n){0,6})(\w{1,40}Error: [^\n]{1,300})/gm;
/** pytest prints the failing line, the error and then the place. */
const PYTEST_TRACE =
  /^>([^\n]{1,1000})\n(?: {1,1000}\^{1,1000}\n)?E {2,40}(\w{1,40}Error: [^\n]{1,300})\n\n([^\s:]{1,500}):\d+/gm;
/** A test runner's `spec` reporter indents the trace. */
const NODE_TRACE =
  /^(?:[^\n]{1,500}:\d+\n([^\n]{0,2000})\n[ \t]{0,2000}\^{0,2000}\n{1,2}(?:[A-Z][^\n]{0,100}\n\n)?)? {0,40}(\w{1,40}Error: [^\n]{1,300})\n {4,44}at (?:[^\n(]{1,200} \()?([^\n]{1,500}?):\d+/gm;
/** A program that does not parse has no frames but Node's own, so its place is given above it. A pattern made as it runs is a value. */
const NODE_SYNTAX =
  /^([^\n]{1,500}):\d+\n([^\n]{0,2000})\n(?:[^\n]{0,2000}\n){0,4}?(?![^\n]{0,2000}\n {4}at new RegExp )(SyntaxError: [^\n]{1,300})/gm;

const TAP_TRACE =
  /^ +error: ['"]([^\n]{1,300})['"]\n(?: +code: [^\n]{1,80}\n)? +name: '(\w{1,40})'\n +stack: \|-\n +(?:[^\n(]{1,200} \()?([^\n]{1,500}?):\d+/gm;

const HANDED_OVER = /^<(?:stdin|string)>$|\[(?:stdin|eval\d?)\]$|reproducer(?:\.\w+)?$|\.rp\/issues\//;

function raisedIn(output: string): Raised[] {
  const found = (pattern: RegExp) => [...output.matchAll(pattern)];
  return [
    ...found(PYTHON_TRACE).map(([, file = '', source = '', headline = '']) => ({ file, source, headline })),
    ...found(PYTEST_TRACE).map(([, source = '', headline = '', file = '']) => ({ file, source, headline })),
    ...found(NODE_TRACE).map(([, source = '', headline = '', file = '']) => ({ file, source, headline })),
    ...found(TAP_TRACE).map(([, message, name, file = '']) => ({ file, source: '', headline: `${name}: ${message}` })),
    ...found(NODE_SYNTAX).map(([, file = '', source = '', headline = '']) => ({ file, source, headline })),
  ];
}

/** A program that the script writes to a file is known by that file's name, or else by its lines. */
function isOwn({ file, source }: Raised, script: string): boolean {
  const written = [...script.matchAll(/>\s?["']?(?:[^\s"'<>]{0,300}\/)?([\w.-]{1,100})/g)].map(([, name]) => name);
  if (HANDED_OVER.test(file) || written.includes(file.split('/').at(-1))) return true;
  const line = source.split('\n')[0]?.trim() ?? '';
  return line.length >= 4 && !file.startsWith('node:') && script.includes(line);
}

const BUILT_IN = [Array, String, Number, Promise, Date].map(({ prototype }): object => prototype);
const PYTHON_METHODS =
  /^(?:append|extend|pop|sort|items|keys|values|get|split|strip|lower|upper|join|startswith|endswith|replace|encode|decode)$/;

/** `rows().map is not a function` is spelled right: it is the project that gave something else than a list. */
function isWrongValue(headline: string, name: string): boolean {
  if (headline.startsWith("AttributeError: 'NoneType'")) return true;
  if (/^AttributeError: '(?:str|bytes|int|float|bool|list|tuple|dict|set)' /.test(headline))
    return PYTHON_METHODS.test(name);
  return headline.includes(`(...).${name} is`) && BUILT_IN.some((methods) => name in methods);
}

const NO_MEMBER = 'The script uses a function or attribute that does not exist';
const MISTAKES: readonly [pattern: RegExp, cause: string, wording?: RegExp][] = [
  [/^SyntaxError: [^]*not provide an export named '([^']+)'/, NO_MEMBER, /not provide an export/i],
  [/^(?:Syntax|Indentation|Tab)Error: (?!.*JSON)/, 'The script has a syntax error'],
  [/^(?:Reference|Name)Error: (?:name ')?([^\s']+)'? is not defined/, 'The script uses a name that it never defines'],
  [/^UnboundLocalError: /, 'The script uses a name that it never defines'],
  [/^TypeError: .*?([\w$]+) is not a (?:function|constructor)/, NO_MEMBER, /is not a (?:function|constructor)/i],
  [/^AttributeError: .* has no attribute '(\w+)'/, NO_MEMBER, /has no attribute|AttributeError/i],
  [
    /^TypeError: .*?(\w+)\(\) (?:missing \d+ required|got an unexpected keyword|takes \w+ (?:positional )?arg)/,
    'The script calls a function with the wrong arguments',
    /missing \d+ required|unexpected keyword|positional argument/i,
  ],
];

const SHOULD_EXIST = String.raw`\b(?:(?:should|must|to) (?:have|offer|provide|export|expose)|lacks?|no|missing) (?:\w+ ){0,3}\S{0,100}`;

/** A report may also tell of a missing function by asking for it. */
const orAskingFor = (name: string, wording: RegExp) =>
  new RegExp(`${wording.source}|${SHOULD_EXIST}\\b${name.replace(/\W/g, '\\$&')}\\b`, 'i');

export function scriptErrorsIn(output: string, script: string): UnrelatedError[] {
  return raisedIn(output)
    .filter((raised) => isOwn(raised, script))
    .flatMap(({ headline }) =>
      MISTAKES.flatMap(([pattern, cause, words]) => {
        const found = pattern.exec(headline);
        const name = found?.[1];
        const wording = cause === NO_MEMBER && name && words ? orAskingFor(name, words) : words;
        return found && !isWrongValue(headline, name ?? '') ? [{ cause, quote: headline, name, wording }] : [];
      }),
    );
}
