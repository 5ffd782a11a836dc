/** What shells, interpreters, build tools and test runners say when they cannot start on the work that they were given. */
import { COMPILE_ERRORS } from './compile-errors';
import { hasFailedCheck, type UnrelatedError } from './unrelated-error';

interface Complaint extends Pick<UnrelatedError, 'cause' | 'wording'> {
  /** Its group, if it has one, is the name of what is missing. */
  patterns: RegExp[];
  /** It counts even beside a failed check, which may only be what followed from it. */
  always?: true;
}

export const NO_SUCH_FILE = /no such file|ENOENT|FileNotFound|can(?:no|['’])t (?:open|find|cd)|not found/i;
export const NO_CONNECTION =
  /refused|(?:fail\w{0,3} to|not|n['’]t) (?:connect|resolve)|ENOTFOUND|EAI_AGAIN|getaddrinfo|name resolution|not known|unreachable/i;

const NO_MODULE = /cannot find (?:module|package)|no module named|cannot import name|not provide an export/i;

const COMPLAINTS: readonly Complaint[] = [
  {
    cause: 'A module is missing',
    wording: NO_MODULE,
    always: true,
    patterns: [
      /^(?:Error(?: \[\w+\])?: )?Cannot find (?:module|package) '([^'\n]{1,300})'/m,
      /^(?:ModuleNotFoundError|ImportError): (?:(?:No module named|cannot import name) '([^'\n]{1,300})')?[^\n]{0,300}/m,
    ],
  },
  {
    cause: 'A command is missing',
    wording: /not found/i,
    always: true,
    patterns: [/^\S{1,300}: (?:line )?(?:\d+: )?([^\s:]{1,200}): (?:command )?not found$/m],
  },
  {
    cause: 'A package script is missing',
    always: true,
    patterns: [
      /^npm (?:ERR!|error) Missing script[^\n]{0,200}/m,
      /^(?:error|\s?ERR_PNPM_\w{1,40}\s) (?:Command "[^"\n]{1,200}" not found|Missing script[^\n]{0,200})/m,
    ],
  },
  { cause: 'A test file is missing', always: true, patterns: [/^Could not find '[^'\n]{1,300}'$/m] },
  {
    cause: 'No test was found',
    always: true,
    patterns: [/^(?:Error: )?No test files found[^\n]{0,200}|^No tests found[^\n]{0,200}/m],
  },
  {
    cause: 'The script has a syntax error',
    always: true,
    patterns: [/^\S{1,300}: (?:line )?\d+: syntax error[^\n]{0,200}/im],
  },
  {
    cause: 'A file to run is missing',
    wording: NO_SUCH_FILE,
    patterns: [
      /^\S{1,300}: \d+: (?:\.: )?(?:cannot|can't) open ([^\s:]{1,300})[^\n]{0,40}$/im,
      /^\S{0,300}sh: (?:line \d+: )?([^\s:]{1,300})(?<!activate): No such file or directory$/m,
      /^\S{1,300}: can't open file '([^'\n]{1,300})'[^\n]{0,60}/m,
      /^stat ([^\s:]{1,300}): (?:directory not found|no such file or directory)/m,
      /^ruby: No such file or directory -- (\S{1,300})/m,
    ],
  },
  {
    cause: 'A folder is missing',
    wording: NO_SUCH_FILE,
    // A script may well go on from where it is, so this counts only if nothing else was said.
    patterns: [
      /(?<=^\s{0,9})\S[^\n]{0,300}\bcd: (?:can't cd to ([^\n]{1,300})|[^\n]{1,300}: No such file or directory)(?=\s{0,9}$)/,
    ],
  },
  {
    cause: 'A module is missing',
    wording: NO_MODULE,
    patterns: [
      /^\S{1,300}: No module named ([\w.]{1,300})/m,
      /^\S{1,300}: Error while finding module specification for '([\w.]{1,300})'/m,
      /^E {3}(?:ModuleNotFoundError: No module named|ImportError: cannot import name) '([^'\n]{1,300})'/m,
      /^(?:package \S{1,300} is not in (?:std|GOROOT)|no required module provides package \S{1,300})/m,
    ],
  },
  {
    cause: 'A command is missing',
    patterns: [
      /^npm (?:ERR!|error) (?:code ENOTCACHED|could not determine executable to run)|^Unknown command: ".+"$/m,
    ],
  },
  {
    cause: 'A make target is missing',
    wording: /no rule to make/i,
    patterns: [/^g?make: \*\*\* (?:No rule to make target [`']([^'\n]{1,300})'\.|No targets)[^\n]{0,100}/m],
  },
  {
    cause: 'A test file is missing',
    patterns: [/^ERROR: (?:file or directory|module or package) not found: [^\n]{1,300}/m],
  },
  {
    cause: 'No test was found',
    patterns: [
      /^ERROR: not found: [^\n]{1,300}/m,
      /^ERROR: \w{1,200} \(unittest\.loader\._FailedTest[^\n]{0,200}/m,
      /^\[ERROR\] [^\n]{0,300}No tests (?:were executed|matching pattern)[^\n]{0,100}|^> No tests found for given/m,
      /^error: no (?:test|bin|example) target named[^\n]{0,200}/m,
    ],
  },
  {
    cause: 'The command is used wrongly',
    wording: /(?:unrecogni[sz]ed|unknown|bad) (?:arg|option|flag)/i,
    patterns: [
      /^(?:\S{0,300}node: bad option|(?:pytest|__main__\.py|python[\d.]* -m (?:pytest|unittest)): error): [^\n]{1,200}/m,
      /^(?:[ef]?grep|sed|awk|diff|cmp|head|tail|sort|uniq|cut|tr|wc|cat|find|xargs|jq|curl): (?:(?:unrecogni[sz]ed|invalid|illegal|unknown) (?:option|argument)|option \S{1,60} is unknown)[^\n]{0,200}/im,
      /^CACError: Unknown option[^\n]{0,200}|^● Unrecognized CLI Parameters?/m,
    ],
  },
  {
    cause: 'The code does not compile',
    wording: /(?:not|n['’]t|fails? to|no longer) (?:compile|build)|\bcompil\w{1,6}[ -](?:time )?(?:error|fail)/i,
    patterns: COMPILE_ERRORS,
  },
  {
    cause: 'A server cannot be reached',
    wording: NO_CONNECTION,
    patterns: [
      /^(?: {2}\[?cause\]?: )?Error: (?:connect ECONNREFUSED|getaddrinfo E)[^\n]{0,200}/m,
      /^(?:ConnectionRefusedError|socket\.gaierror): [^\n]{1,200}/m,
    ],
  },
];

export function toolErrorsIn(output: string, judged = hasFailedCheck(output)): UnrelatedError[] {
  return COMPLAINTS.filter(({ always }) => always || !judged).flatMap(({ cause, wording, patterns }) =>
    patterns.flatMap((pattern) => {
      const [quote, name] = pattern.exec(output) ?? [];
      return quote ? [{ cause, quote, name, wording }] : [];
    }),
  );
}
