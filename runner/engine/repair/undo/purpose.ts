/** Reads from a commit's subject whether it was meant to change what the code does. */

export type Purpose = 'stated' | 'tidying' | 'unknown';

const KEEPS_BEHAVIOUR =
  /\b(?:refactor|tid(?:y|ie)|clean|simplif|typo|lint|reformat|prettier|whitespace|faster|speed|perf\b|performance|optimi[sz]|style:)/i;
/** As its first word, these tell how the code was rearranged. */
const REARRANGES =
  /^(?:re(?:structur|organi[sz]|nam|word)|extract|inlin|mov|split|shorten|moderni[sz])(?:e?[sd]?|ing)\b/i;
/** As its first word, these tell that something changed, and not what for. */
const SAYS_NOTHING =
  /^(?:re(?:writ|work|plac|leas)|migrat|convert|port|us|switch|updat|upgrad|chang|adjust|tweak|bump|merg|version|commit|wip)(?:e?[sd]?|ing)\b/i;
const SCOPE = /^[\w/-]+(?:\(.*\))?!?: /;

/** A subject of fewer than two words, such as a version, says nothing. */
export function purposeOf(message: string): Purpose {
  const [subject = ''] = message.split('\n', 1);
  if (/^(?:feat|fix)(?:\(.*\))?!?: (?!.*\b(?:typo|lint))/i.test(subject)) return 'stated';
  const words = subject.replace(SCOPE, '');
  if (KEEPS_BEHAVIOUR.test(subject) || REARRANGES.test(words)) return 'tidying';
  const isSentence = (words.match(/\p{L}{2,}/gu) ?? []).length >= 2;
  return isSentence && !SAYS_NOTHING.test(words) && !/\bchore\b/i.test(subject) ? 'stated' : 'unknown';
}
