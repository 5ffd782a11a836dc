import { TextField } from '@/components/ui/fields';
import { Rows } from '@/components/ui/rows';
import { fieldsIn, type FieldProps } from '@/lib/client/fields';
import type { SettingsValues } from './values';

export function VariableFields({ field }: { field: FieldProps<SettingsValues> }) {
  return (
    <Rows noun="variable" {...field.env} blank={{ name: '', value: '' }}>
      {(cell) => (
        <>
          <TextField {...cell.name} name={`settings.env.${cell.name.value}`} label="Variable" code />
          <TextField {...cell.value} label="Value" code />
        </>
      )}
    </Rows>
  );
}

export function ServiceFields({ field }: { field: FieldProps<SettingsValues> }) {
  const app = fieldsIn(field.app);
  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField {...app.command} label="Start command" code hint="Starts your application before each reproducer." />
        <TextField
          {...app.ready}
          label="Readiness check"
          code
          hint="A URL, tcp://host:port, or a command that exits 0."
        />
      </div>
      <Rows {...field.services} noun="service" max={10} blank={{ name: '', command: '', ready: '' }}>
        {(cell) => (
          <>
            <TextField {...cell.name} label="Service name" code placeholder="database" />
            <TextField {...cell.command} label="Command" code placeholder="redis-server" />
            <TextField {...cell.ready} label="Readiness check" code placeholder="tcp://127.0.0.1:6379" />
          </>
        )}
      </Rows>
    </>
  );
}
