import { SelectField, TextField } from '@/components/ui/fields';
import { entryIn, type FieldProps } from '@/lib/client/fields';
import { CAP_SETTINGS, DEFAULT_CAPS, type Caps } from '@/lib/domain/runners/caps';
import { TIMEOUTS } from '@/lib/domain/defaults';
import type { SettingsValues, TimeoutName } from './values';

const TIMEOUT_LABELS: Record<TimeoutName, string> = {
  setup: 'Seconds for set-up',
  build: 'Seconds to build',
  test: 'Seconds for tests',
  reproducer: 'Seconds for a reproducer',
  ready: 'Seconds to get ready',
  repair: 'Seconds to find fixes',
};

const CAP_LABELS: Record<keyof Caps, string> = {
  memoryMb: 'Memory in MB',
  tmpMb: '/tmp in MB',
  processes: 'Processes and threads',
  diskMb: 'Disk in MB',
};

export function LimitFields({ field }: { field: FieldProps<SettingsValues> }) {
  return (
    <div className="grid grid-cols-2 gap-4 sm:grid-cols-3">
      {(Object.keys(TIMEOUTS) as TimeoutName[]).map((step) => (
        <TextField
          key={step}
          {...entryIn(field.timeouts, step)}
          label={TIMEOUT_LABELS[step]}
          inputMode="decimal"
          placeholder={String(TIMEOUTS[step])}
        />
      ))}
      {CAP_SETTINGS.map((cap) => (
        <TextField
          key={cap}
          {...field[cap]}
          label={CAP_LABELS[cap]}
          inputMode="numeric"
          placeholder={String(DEFAULT_CAPS[cap])}
        />
      ))}
      <SelectField
        {...field.network}
        label="Network"
        options={{ '': 'Default', false: 'Only during set-up', true: 'For every command' }}
      />
      <SelectField
        {...field.parallel}
        label="Runs"
        options={{ '': 'Default', true: 'May overlap', false: 'One at a time' }}
      />
    </div>
  );
}
