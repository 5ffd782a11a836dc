/** Finds what a report's sentences say of statuses, exit codes and headers. */
import { STATUS_CODES } from 'node:http';
import type { Report } from '@/lib/contracts/report';
import { splitBlocks } from '@/runner/bug-report/blocks';
import { readLabel } from '@/runner/bug-report/labels';
import { NON_ZERO, type Mention } from './attributes';

type Role = Mention['role'];

const EXPECTATION = /\b(?:expect\w{0,3}|should|must|ought|supposed|want(?:ed)?)(?:n['’]t| not| never)?\b/;
const TURN = /\b(?:but|got|actual(?:ly)?|currently|however|whereas)\b/;
const CONTRAST = /\b(?:instead of|rather than)\b|(?:,|\band) not\b/;
const CUE = new RegExp(`(${EXPECTATION.source})|(${TURN.source})|(${CONTRAST.source})|[.!?;](?:\\s|$)`, 'gi');

const LINK = String.raw`(?:[ :=*\x60]|\b(?:is|was|of|to|be|with|a|an|should|must)\b){1,12}`;
const HEADER = String.raw`(?:[a-z\d]{1,20}(?:-[a-z\d]{1,20}){1,5}|location|allow|vary)`;
const EXIT = new RegExp(
  String.raw`\b(?:exit(?:s|ed|ing)?(?: with)?(?: an?)?(?:[ -](?:code|status))?|return ?code|\$\?)${LINK}(\d{1,3}|non-?zero|zero)\b|\b(non-?zero|zero) (?:exit|status|return|code)`,
  'gi',
);
const HEADERS = new RegExp(
  String.raw`\x60(${HEADER}): ?([^\x60\n]{1,300})\x60|\x60?\b(${HEADER})\x60?(?: header)?${LINK}\x60([^\x60\n]{1,300})\x60|^(${HEADER}): (\S[^\n]{0,300})$`,
  'gi',
);
const IS_HEADER = /^(?:content|cache|access|retry|www|set|last|accept|strict|x)-|^(?:location|allow|vary)$/;
const STATUS = /(?<![\w./:$-])([1-5](?:\d\d|xx))(?![\w/%-]|\.\d)/gi;
const NAMED_STATUS = new RegExp(String.raw`\b(?:http(?:\/[\d.]{1,3})?|status|status code|response code)${LINK}$`, 'i');
const BARE_STATUS =
  /(?:^|\b(?:expect\w{0,3}|returns?|returned|responds?|answers?|gives?|gave|get|got|with|an?|of|than|not|(?:it|this|response) should be))[ :*`]{0,6}$/i;

export const isStatusCode = (text: string) => Object.hasOwn(STATUS_CODES, text) || /^[1-5]xx$/i.test(text);

function roleAt(before: string, start: Role): Role {
  let role = start;
  for (const [cue, expected, turn, contrast] of before.matchAll(CUE)) {
    if (expected) role = /n['’]t|not|never/i.test(cue) ? 'actual' : 'expected';
    else if (contrast) role = role === 'actual' ? 'expected' : 'actual';
    else role = turn ? 'actual' : start;
  }
  return role;
}

/** `bare` allows a number with no word that calls it a status, as in "expected 404". */
export function mentionsIn(line: string, start: Role, bare: boolean): Mention[] {
  // Commands and bodies hold numbers and headers too, which are no claims.
  const text = line.slice(0, 2000).replace(/`(?:\$ )?curl [^`]*`|\{[^]*\}/g, (code) => '#'.repeat(code.length));
  const roleOf = (match: RegExpExecArray) => roleAt(text.slice(0, match.index + match[0].length), start);
  const exits = [...text.matchAll(EXIT)].map((match): Mention => {
    const value = (match[1] ?? match[2] ?? '').toLowerCase();
    return {
      role: roleOf(match),
      kind: 'exit',
      value: value === 'zero' ? '0' : value.startsWith('n') ? NON_ZERO : value,
    };
  });
  const headers = [...text.matchAll(HEADERS)].flatMap((match): Mention[] => {
    const [name = '', value = ''] = match.slice(1).filter(Boolean);
    const isHeader = IS_HEADER.test(name.toLowerCase()) || /header/i.test(text);
    return isHeader ? [{ role: roleOf(match), kind: 'header', name: name.toLowerCase(), value }] : [];
  });
  const statuses = [...text.matchAll(STATUS)].flatMap((match): Mention[] => {
    const value = match[0].toLowerCase();
    const [before, after] = [text.slice(0, match.index).slice(-60), text.slice(match.index + 3).toLowerCase()];
    const phrase = (STATUS_CODES[value] ?? 'error').toLowerCase();
    const isNamed = NAMED_STATUS.test(before) || /^[ `(]{1,3}(?:status|response|error)\b/.test(after);
    const isStatus = isNamed || after.replace(/^[ `(]+/, '').startsWith(phrase) || (bare && BARE_STATUS.test(before));
    return isStatus && isStatusCode(value) ? [{ role: roleOf(match), kind: 'status', value }] : [];
  });
  return [...exits, ...headers, ...statuses];
}

function mentionsInField(field: string | undefined, start: Role, bare: boolean): Mention[] {
  let section = start;
  return splitBlocks(field ?? '').flatMap((block) => {
    if (block.kind !== 'prose') return [];
    const label = readLabel(block.text);
    if (!label) return mentionsIn(block.text, section, bare);
    const role = label.role === 'expected' ? label.role : 'actual';
    section = label.rest ? start : role;
    return label.role === 'aside' ? [] : mentionsIn(label.rest, role, bare);
  });
}

/** The most trusted first: answers to our questions, the latest ahead, then the fields, and the title last. */
export function mentionsOf(report: Report, bare: boolean): Mention[] {
  const answers = report.answers.toReversed().flatMap(({ question, answer }): Mention[] => {
    const code = /# exit code[^`]*` give/.test(question) && /^\W*(\d{1,3})\W*$/.exec(answer)?.[1];
    if (code) return [{ role: 'expected', kind: 'exit', value: code }];
    return mentionsInField(answer, 'expected', bare || question.includes('# HTTP status'));
  });
  const told = [report.actual, report.description, report.steps, report.title];
  return [
    ...answers,
    ...mentionsInField(report.expected, 'expected', bare),
    ...told.flatMap((field) => mentionsInField(field, 'actual', bare)),
  ];
}
