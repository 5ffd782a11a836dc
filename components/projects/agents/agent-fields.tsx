import { SelectField, TextField } from '@/components/ui/fields';
import { MODEL_API_WORDS } from '@/lib/client/agent-words';
import { fieldsIn } from '@/lib/client/fields';
import type { Draft } from '@/lib/client/use-draft';
import { useViewer } from '@/lib/client/viewer';
import { AGENTS, DEFAULT_ENDPOINTS } from '@/lib/domain/runners/agent-kinds';
import { AGENT_KINDS, type AgentKind, type ModelApi } from '@/lib/domain/vocabulary';
import { NoRunnerNotice } from './no-runner-notice';
import { withKind, type AgentValues, type KeySource } from './values';

const PAIR = 'grid gap-4 sm:grid-cols-2';
const KIND_NAMES = Object.fromEntries(AGENT_KINDS.map((kind) => [kind, AGENTS[kind].name]));
const KIND_HINTS: Partial<Record<AgentKind, string>> = {
  api: 'Inquest drives the model itself. Nothing to install.',
  command: 'A program of your own, run in the sandbox.',
};

export function ModelFields({ values, set, field }: Draft<AgentValues>) {
  const { kind, api } = values;
  return (
    <>
      <div className={PAIR}>
        <TextField {...field.name} label="Name" hint="Shown beside all that it writes." />
        <SelectField<AgentKind>
          name="kind"
          label="Kind"
          hint={KIND_HINTS[kind] ?? 'The program that is installed on a runner.'}
          options={KIND_NAMES}
          value={kind}
          onChange={(chosen) => set(withKind(values, chosen))}
        />
      </div>
      <NoRunnerNotice kind={kind} />
      {kind === 'command' && (
        <TextField
          {...field.command}
          label="Command"
          code
          rows={2}
          hint="It gets the prompt on standard input and prints its answer. It reaches the model at $INQUEST_MODEL_URL."
        />
      )}
      <div className={PAIR}>
        <SelectField<ModelApi>
          {...field.api}
          label="Protocol"
          options={Object.fromEntries(AGENTS[kind].apis.map((name) => [name, MODEL_API_WORDS[name]]))}
        />
        <TextField {...field.model} label="Model" code placeholder="As its provider names it" />
      </div>
      <TextField
        {...field.baseUrl}
        label="Endpoint"
        code
        inputMode="url"
        placeholder={DEFAULT_ENDPOINTS[api]}
        hint="Reports and code are sent here, from the runner. The agent can reach nothing else."
      />
    </>
  );
}

export function KeyFields({ values, field, kept }: Draft<AgentValues> & { kept: boolean }) {
  // The server allows both this and local repositories to the operator's own team only.
  const operates = useViewer().team.localRepositories;
  return (
    <div className={PAIR}>
      <SelectField<KeySource>
        {...field.keySource}
        label="Where the key is"
        options={{
          stored: 'Stored here, encrypted',
          ...(operates && { variable: 'In a variable of the runner' }),
          none: 'The endpoint needs no key',
        }}
      />
      {values.keySource === 'stored' && (
        <TextField
          name="key"
          label="API key"
          type="password"
          autoComplete="new-password"
          placeholder={kept ? 'Leave empty to keep the stored key' : undefined}
          hint="It is never shown again, and the agent never sees it."
        />
      )}
      {values.keySource === 'variable' && (
        <TextField
          {...field.keyVariable}
          label="Variable"
          code
          placeholder="INQUEST_KEY_MAIN"
          hint="Set it where the runner starts. The key stays there."
        />
      )}
    </div>
  );
}

export function PriceFields({ field }: Draft<AgentValues>) {
  const { input, cached, output } = fieldsIn(field.prices);
  return (
    <fieldset className="min-w-0 border-t pt-4">
      <legend className="float-left mb-2 w-full text-muted">
        US dollars for a million tokens. The cost limits rest on these; a local model has 0.
      </legend>
      <div className="clear-left grid grid-cols-3 gap-4">
        <TextField {...input} label="Input price" inputMode="decimal" />
        <TextField {...cached} label="Cached price" inputMode="decimal" placeholder="As input" />
        <TextField {...output} label="Output price" inputMode="decimal" />
      </div>
    </fieldset>
  );
}
