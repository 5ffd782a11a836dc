import { TextField } from '@/components/ui/fields';
import { Rows } from '@/components/ui/rows';
import type { Draft } from '@/lib/client/use-draft';
import type { SettingsValues } from './values';

export function VariableFields({ values, set }: Draft<SettingsValues>) {
  return (
    <Rows noun="variable" rows={values.env} blank={{ name: '', value: '' }} onChange={(env) => set({ env })}>
      {(row, edit) => (
        <>
          <TextField
            name={`settings.env.${row.name}`}
            label="Variable"
            code
            value={row.name}
            onChange={(name) => edit({ name })}
          />
          <TextField name="value" label="Value" code value={row.value} onChange={(value) => edit({ value })} />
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
  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField
          name="settings.app.command"
          label="Start command"
          code
          hint="Starts your application before each reproducer."
          value={values.app.command}
          onChange={(command) => set({ app: { ...values.app, command } })}
        />
        <TextField
          name="settings.app.ready"
          label="Readiness check"
          code
          hint="A URL, tcp://host:port, or a command that exits 0."
          value={values.app.ready}
          onChange={(ready) => set({ app: { ...values.app, ready } })}
        />
      </div>
      <Rows
        noun="service"
        most={10}
        rows={values.services}
        blank={{ name: '', command: '', ready: '' }}
        onChange={(services) => set({ services })}
      >
        {(row, edit, index) =>
          SERVICE_PARTS.map(({ part, ...look }) => (
            <TextField
              key={part}
              name={`settings.services.${index}.${part}`}
              code
              {...look}
              value={row[part]}
              onChange={(value) => edit({ [part]: value })}
            />
          ))
        }
      </Rows>
    </>
  );
}
