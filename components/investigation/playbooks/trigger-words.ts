import { BUG_CATEGORY_WORDS, PROBLEM_TYPE_WORDS } from '@/lib/client/agent-words';
import type { Triggers } from '@/lib/domain/investigation/playbooks';
import { STACK_NAMES } from '@/lib/domain/projects/stacks';

/** Each condition that an issue must meet, in words. */
export function conditionsOf({ keywords, paths, projects, stacks, problemTypes, categories }: Triggers): string[] {
  const lists = {
    'The report mentions': keywords.map((keyword) => `“${keyword}”`),
    'A suspected line is in': paths,
    'The project is': projects,
    'The project uses': stacks.map((stack) => STACK_NAMES[stack]),
    'The problem type is': problemTypes.map((type) => PROBLEM_TYPE_WORDS[type].toLowerCase()),
    'The kind of cause is': categories.map((category) => BUG_CATEGORY_WORDS[category].toLowerCase()),
  };
  return Object.entries(lists).flatMap(([lead, entries]) =>
    entries.length > 0 ? [`${lead} ${entries.join(' or ')}`] : [],
  );
}
