import { TextField } from '@/components/ui/fields';
import { Rows } from '@/components/ui/rows';
import type { Draft } from '@/lib/client/use-draft';
import { fieldsOf } from '@/lib/client/use-draft';
import type { SettingsValues } from './values';

export function VariableFields({ values, set }: Draft<SettingsValues>) {
  return (
    <Rows noun="variable" rows={values.env} blank={{ name: '', value: '' }} onChange={(env) => set({ env })}>
      {(cell) => (
        <>
          <TextField {...cell.name} name={`settings.env.${cell.name.value}`} label="Variable" code />
          <TextField {...cell.value} label="Value" code />
        </>
      )}
    </Rows>
  );
}

const SERVICE_PARTS = [
  { part: 'name', label: 'Service name', placeholder: 'database' },
  { part: 'command', label: 'Command', placeholder: 'redis-server' },
  { part: 'ready', label: 'Readiness check', placeholder: 'tcp://127.0.0.1:6379' },
] as const;

export function ServiceFields({ values, set }: Draft<SettingsValues>) {
  const app = fieldsOf(values.app, (change) => set({ app: { ...values.app, ...change } }));
  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField
          {...app.command}
          name="settings.app.command"
          label="Start command"
          code
          hint="Starts your application before each reproducer."
        />
        <TextField
          {...app.ready}
          name="settings.app.ready"
          label="Readiness check"
          code
          hint="A URL, tcp://host:port, or a command that exits 0."
        />
      </div>
      <Rows
        noun="service"
        max={10}
        rows={values.services}
        blank={{ name: '', command: '', ready: '' }}
        onChange={(services) => set({ services })}
      >
        {(cell, index) =>
          SERVICE_PARTS.map(({ part, ...look }) => (
            <TextField key={part} {...cell[part]} name={`settings.services.${index}.${part}`} code {...look} />
          ))
        }
      </Rows>
    </>
  );
}
