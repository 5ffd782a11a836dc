/** Which playbooks an issue gets. */
import { STACKS, type Stack } from '../projects/stacks';
import type { BugCategory, ProblemType } from '../vocabulary';

/** Every list that is not empty must match, by any one of its entries. With none, a playbook always applies. */
export interface Triggers {
  keywords: string[];
  paths: string[];
  projects: string[];
  stacks: Stack[];
  problemTypes: ProblemType[];
  categories: BugCategory[];
}

/** What is known of an issue. It grows with each phase, and so can its playbooks. */
export interface Subject {
  text: string;
  /** The files under suspicion. */
  files: readonly string[];
  /** The project's key. */
  project: string;
  stacks: readonly Stack[];
  problemType: ProblemType;
  category: BugCategory | null;
}

const flat = (text: string) => text.toLowerCase().replace(/\s+/g, ' ');
/** Scripts that are written without spaces have no starts of words to respect. */
const IN_WORD = /[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\d]/u;

/** At the start of a word, so that "cache" finds "cached" and "race" does not find "trace". */
function mentions(text: string, keyword: string): boolean {
  for (let at = text.indexOf(keyword); at !== -1; at = text.indexOf(keyword, at + 1)) {
    if (!IN_WORD.test(keyword.charAt(0)) || !IN_WORD.test(text.charAt(at - 1))) return true;
  }
  return false;
}

const liesIn = (file: string, path: string) => `${file}/`.startsWith(`${path.replace(/^\.?\/|\/\**$/g, '')}/`);

export function isTriggered(triggers: Triggers, subject: Subject): boolean {
  const holds = <T>(list: T[], test: (entry: T) => boolean) => list.length === 0 || list.some(test);
  return (
    holds(triggers.projects, (key) => flat(key) === flat(subject.project)) &&
    holds(triggers.stacks, (stack) => subject.stacks.includes(stack)) &&
    holds(triggers.problemTypes, (type) => type === subject.problemType) &&
    holds(triggers.categories, (category) => category === subject.category) &&
    holds(triggers.paths, (path) => subject.files.some((file) => liesIn(file, path))) &&
    holds(triggers.keywords, (keyword) => mentions(flat(subject.text), flat(keyword)))
  );
}

interface Layered {
  shipped: boolean;
  triggers: Triggers;
}

/** From the general to the particular: language, framework, problem type, category, and last the team's own. */
export function layerOf({ shipped, triggers: { stacks, problemTypes } }: Layered): number {
  const [stack] = stacks;
  if (!shipped) return STACKS.length + 2;
  return stack ? STACKS.indexOf(stack) : STACKS.length + (problemTypes.length > 0 ? 0 : 1);
}

export const choosePlaybooks = <Playbook extends Layered>(playbooks: readonly Playbook[], subject: Subject) =>
  playbooks.filter(({ triggers }) => isTriggered(triggers, subject)).sort((a, b) => layerOf(a) - layerOf(b));
