import { SelectField } from '@/components/ui/fields';
import { entryIn, type FieldProps } from '@/lib/client/fields';
import { DEFAULT_CAPS } from '@/lib/domain/runners/caps';
import { TIMEOUTS } from '@/lib/domain/defaults';
import { NumberFields } from './number-fields';
import type { SettingsValues } from './values';

const TIMEOUT_WORDS = {
  setup: { label: 'Seconds for set-up' },
  build: { label: 'Seconds to build' },
  test: { label: 'Seconds for tests' },
  reproducer: { label: 'Seconds for a reproducer' },
  ready: { label: 'Seconds to get ready' },
  repair: { label: 'Seconds to find fixes' },
};

const CAP_WORDS = {
  memoryMb: { label: 'Memory in MB' },
  tmpMb: { label: '/tmp in MB' },
  processes: { label: 'Processes and threads' },
  diskMb: { label: 'Disk in MB' },
};

export function LimitFields({ field }: { field: FieldProps<SettingsValues> }) {
  return (
    <div className="grid grid-cols-2 gap-4 sm:grid-cols-3">
      <NumberFields words={TIMEOUT_WORDS} defaults={TIMEOUTS} field={(step) => entryIn(field.timeouts, step)} />
      <NumberFields whole words={CAP_WORDS} defaults={DEFAULT_CAPS} field={(cap) => field[cap]} />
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
