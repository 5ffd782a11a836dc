import { SelectField, TextField } from '@/components/ui/fields';
import type { Draft } from '@/lib/client/use-draft';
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

export function LimitFields({ values, set }: Draft<SettingsValues>) {
  return (
    <div className="grid grid-cols-2 gap-4 sm:grid-cols-3">
      {(Object.keys(TIMEOUTS) as TimeoutName[]).map((step) => (
        <TextField
          key={step}
          name={`settings.timeouts.${step}`}
          label={TIMEOUT_LABELS[step]}
          inputMode="decimal"
          placeholder={String(TIMEOUTS[step])}
          value={values.timeouts[step] ?? ''}
          onChange={(seconds) => set({ timeouts: { ...values.timeouts, [step]: seconds } })}
        />
      ))}
      <TextField
        name="settings.memoryMb"
        label="Memory in MB"
        inputMode="numeric"
        placeholder="Default"
        value={values.memoryMb}
        onChange={(memoryMb) => set({ memoryMb })}
      />
      <SelectField
        name="settings.network"
        label="Network"
        options={{ '': 'Default', false: 'Only during set-up', true: 'For every command' }}
        value={values.network}
        onChange={(network) => set({ network })}
      />
      <SelectField
        name="settings.parallel"
        label="Runs"
        options={{ '': 'Default', true: 'May overlap', false: 'One at a time' }}
        value={values.parallel}
        onChange={(parallel) => set({ parallel })}
      />
    </div>
  );
}
