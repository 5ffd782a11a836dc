/** Reads from a commit's subject whether it was meant to change what the code does. */

const KEEPS_BEHAVIOUR =
  /\b(?:refactor|tid(?:y|ie)|clean|simplif|typo|lint|reformat|prettier|whitespace|faster|speed|perf\b|performance|optimi[sz]|style:|chore\b)/i;
/** As its first word, these tell how the code was changed, and not what for. */
const SAYS_NO_PURPOSE =
  /^(?:re(?:writ|work|structur|organi[sz]|nam|plac|leas|word)|extract|inlin|mov|split|shorten|moderni[sz]|migrat|convert|port|us|switch|updat|upgrad|chang|adjust|tweak|bump|merg|version|commit|wip)(?:e?[sd]?|ing)\b/i;
const SCOPE = /^[\w/-]+(?:\(.*\))?!?: /;

/** A subject of fewer than two words, such as a version, says nothing. */
export function statesPurpose(message: string): boolean {
  const [subject = ''] = message.split('\n', 1);
  if (/^(?:feat|fix)(?:\(.*\))?!?: (?!.*\b(?:typo|lint))/i.test(subject)) return true;
  const words = subject.replace(SCOPE, '');
  const isSentence = (words.match(/\p{L}{2,}/gu) ?? []).length >= 2;
  return isSentence && !KEEPS_BEHAVIOUR.test(subject) && !SAYS_NO_PURPOSE.test(words);
}
