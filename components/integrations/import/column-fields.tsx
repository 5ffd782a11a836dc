import { CheckField } from '@/components/ui/check-field';
import { SelectField } from '@/components/ui/fields';
import { Group } from '@/components/ui/page';
import { INTAKE_WORDS } from '@/lib/client/words';
import type { BacklogPreview } from '@/lib/contracts/import';
import { FIELDS, NO_COLUMN, type DateOrder, type Field } from '@/lib/domain/integrations/backlog/columns';
import type { Choices } from '@/lib/domain/integrations/backlog/read-backlog';

const { steps, expected, actual, environment } = INTAKE_WORDS;
const FIELD_WORDS: Record<Field, string> = {
  ...{ title: 'Title', description: 'Description', id: 'Key in the tracker', status: 'Status', severity: 'Severity' },
  ...{ labels: 'Labels', reporter: 'Reporter', assignee: 'Assignee', created: 'Created', url: 'Link' },
  ...{ steps, expected, actual, environment, comments: 'Comments' },
};

const ORDER_WORDS = { '': 'Choose', dmy: 'The day: 1 February', mdy: 'The month: January 2' };

interface Props {
  preview: BacklogPreview;
  choices: Choices;
  onChoose: (change: Choices) => void;
}

export function ColumnFields({ preview: { headings, mapping, asksDateOrder }, choices, onChoose }: Props) {
  const options = { [NO_COLUMN]: 'None', ...Object.fromEntries(headings.map((heading) => [heading, heading])) };
  return (
    <Group title="Columns" hint="Where each part of a report comes from, guessed from the headings.">
      <div className="grid grid-cols-2 gap-3 sm:grid-cols-3 lg:grid-cols-5">
        {FIELDS.map((field) => (
          <SelectField
            key={field}
            name={field}
            label={FIELD_WORDS[field]}
            value={choices[field] ?? mapping[field] ?? NO_COLUMN}
            options={options}
            onChange={(heading) => onChoose({ [field]: heading })}
          />
        ))}
      </div>
      {asksDateOrder && (
        <div className="sm:max-w-xs">
          <SelectField<DateOrder | ''>
            name="dates"
            label="What comes first in 01/02/2024?"
            value={choices.dates ?? ''}
            options={ORDER_WORDS}
            onChange={(dates) => onChoose({ dates: dates || undefined })}
          />
        </div>
      )}
      {mapping.status && (
        <CheckField
          label="Also import what is done or closed"
          value={choices.closed ?? false}
          onChange={(closed) => onChoose({ closed })}
        />
      )}
    </Group>
  );
}
