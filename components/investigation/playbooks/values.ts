/** A playbook as its form holds it, and back. */
import type { PlaybookInput } from '@/lib/contracts/playbook';
import type { Triggers } from '@/lib/domain/investigation/playbooks';

/** Keywords and paths are typed one to a line, since either may hold a comma. */
export type TriggerValues = Omit<Triggers, 'keywords' | 'paths'> & { keywords: string; paths: string };

export const NEW_PLAYBOOK: ReturnType<typeof valuesOf> = {
  title: '',
  body: '',
  triggers: { keywords: '', paths: '', projects: [], stacks: [], problemTypes: [], categories: [] },
};

export const valuesOf = ({ title, body, triggers }: PlaybookInput) => ({
  title,
  body,
  triggers: { ...triggers, keywords: triggers.keywords.join('\n'), paths: triggers.paths.join('\n') },
});

const entriesOf = (lines: string) => [...new Set(lines.split('\n').map((line) => line.trim()))].filter(Boolean);

export const triggersOf = (values: TriggerValues): Triggers => ({
  ...values,
  keywords: entriesOf(values.keywords),
  paths: entriesOf(values.paths),
});
