import { TextField } from '@/components/ui/fields';
import type { FieldProps } from '@/lib/client/fields';
import { COMMAND_NAMES, type CommandName, type Inspection } from '@/lib/contracts/project-config';
import type { SettingsValues } from './values';

const LABELS: Record<CommandName, string> = {
  setup: 'Set-up command',
  build: 'Build command',
  test: 'Test command',
  smoke: 'Smoke test command',
  lint: 'Lint command',
  typecheck: 'Type check command',
};

const SOURCE_WORDS = { file: 'From .inquest.yml', detected: 'Detected' };

type Props = { field: FieldProps<SettingsValues>; found: Inspection['commands'] };

export function CommandFields({ field, found }: Props) {
  const { value: commands, onChange } = field.commands;
  const setCommand = (name: CommandName, command: string | undefined) => onChange({ ...commands, [name]: command });

  function sourceOf(name: CommandName) {
    if (commands[name] === undefined) return found[name] && SOURCE_WORDS[found[name].source];
    return (
      <>
        Set here ·{' '}
        <button
          type="button"
          aria-label={`Reset the ${LABELS[name].toLowerCase()}`}
          className="link"
          onClick={() => setCommand(name, undefined)}
        >
          Reset
        </button>
      </>
    );
  }

  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        {COMMAND_NAMES.map((name) => (
          <TextField
            key={name}
            name={`settings.${name}`}
            label={LABELS[name]}
            code
            rows={1}
            placeholder="None"
            aside={<span className="text-xs text-muted">{sourceOf(name)}</span>}
            value={commands[name] ?? found[name]?.command ?? ''}
            onChange={(command) => setCommand(name, command)}
          />
        ))}
        <TextField {...field.workdir} label="Working folder" code hint="Where commands run, in a monorepo." />
        <TextField
          {...field.testReport}
          label="Test report"
          code
          hint="A JUnit XML or TAP file that the tests write."
        />
      </div>
      <TextField {...field.guidance} label="Guidance" rows={2} hint="Conventions that an investigator should know." />
    </>
  );
}
