import { useQuery } from '@tanstack/react-query';
import { Chips } from '@/components/ui/chips';
import { TextField } from '@/components/ui/fields';
import { BUG_CATEGORY_WORDS, PROBLEM_TYPE_WORDS } from '@/lib/client/agent-words';
import { queries } from '@/lib/client/queries';
import { STACK_NAMES } from '@/lib/domain/projects/stacks';
import type { TriggerValues } from './values';

export function TriggerFields({
  values,
  onChange,
}: {
  values: TriggerValues;
  onChange: (values: TriggerValues) => void;
}) {
  const set = (change: Partial<TriggerValues>) => onChange({ ...values, ...change });
  const known = useQuery(queries.projects()).data?.items ?? [];
  // An imported file may name a project that is not here, which must still be seen and removable.
  const strangers = values.projects.filter((key) => !known.some((project) => project.key === key));
  const projects = [...known.map(({ key, name }) => [key, `${name} (${key})`]), ...strangers.map((key) => [key, key])];
  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField
          name="triggers.keywords"
          label="Keywords"
          rows={2}
          hint="Words or phrases of the report, one to a line."
          value={values.keywords}
          onChange={(keywords) => set({ keywords })}
        />
        <TextField
          name="triggers.paths"
          label="Paths"
          code
          rows={2}
          hint="Folders or files with a suspected line, one to a line."
          value={values.paths}
          onChange={(paths) => set({ paths })}
        />
      </div>
      {projects.length > 0 && (
        <Chips<string>
          label="Projects"
          options={Object.fromEntries(projects)}
          values={values.projects}
          onChange={(keys) => set({ projects: keys })}
        />
      )}
      <Chips
        label="Problem types"
        options={PROBLEM_TYPE_WORDS}
        values={values.problemTypes}
        onChange={(problemTypes) => set({ problemTypes })}
      />
      <Chips
        label="Kinds of cause"
        options={BUG_CATEGORY_WORDS}
        values={values.categories}
        onChange={(categories) => set({ categories })}
      />
      <Chips label="Stacks" options={STACK_NAMES} values={values.stacks} onChange={(stacks) => set({ stacks })} />
    </>
  );
}
