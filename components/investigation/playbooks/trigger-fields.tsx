import { useQuery } from '@tanstack/react-query';
import { Chips } from '@/components/ui/chips';
import { TextField } from '@/components/ui/fields';
import { BUG_CATEGORY_WORDS, PROBLEM_TYPE_WORDS } from '@/lib/client/agent-words';
import { fieldsIn, type Binding } from '@/lib/client/fields';
import { queries } from '@/lib/client/queries';
import { STACK_NAMES } from '@/lib/domain/projects/stacks';
import type { TriggerValues } from './values';

export function TriggerFields(triggers: Binding<TriggerValues>) {
  const field = fieldsIn(triggers);
  const known = useQuery(queries.projects()).data?.items ?? [];
  // An imported file may name a project that is not here, which must still be seen and removable.
  const missing = triggers.value.projects.filter((key) => !known.some((project) => project.key === key));
  const projects = [...known.map(({ key, name }) => [key, `${name} (${key})`]), ...missing.map((key) => [key, key])];
  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField
          {...field.keywords}
          label="Keywords"
          rows={2}
          hint="Words or phrases of the report, one to a line."
        />
        <TextField
          {...field.paths}
          label="Paths"
          code
          rows={2}
          hint="Folders or files with a suspected line, one to a line."
        />
      </div>
      {projects.length > 0 && (
        <Chips<string> label="Projects" options={Object.fromEntries(projects)} {...field.projects} />
      )}
      <Chips {...field.problemTypes} label="Problem types" options={PROBLEM_TYPE_WORDS} />
      <Chips {...field.categories} label="Kinds of cause" options={BUG_CATEGORY_WORDS} />
      <Chips {...field.stacks} label="Stacks" options={STACK_NAMES} />
    </>
  );
}
