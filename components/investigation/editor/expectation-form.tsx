import { useEffect, useId, useRef, useState } from 'react';
import { Button } from '@/components/ui/button';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Notice } from '@/components/ui/notice';
import { call } from '@/lib/client/call';
import { useIssue } from '@/lib/client/current-issue';
import { useSubmit } from '@/lib/client/use-submit';
import { api } from '@/lib/contracts/api';
import { EditorExpectation, type EditorPoint } from '@/lib/contracts/editor';
import { EDITOR_LIMITS } from '@/lib/domain/defaults';
import { choicesAt, errorIn, type Should } from '@/lib/domain/investigation/editor-choices';
import { shownAt } from './values';

const SHOULD_WORDS: Record<Should, string> = {
  equal: 'Should be another value',
  throw: 'Should throw',
  not_throw: 'Should not throw',
  end: 'Should end',
};
const IN_PLACE_OF_AN_ERROR = { ...SHOULD_WORDS, equal: 'Should give a value', throw: 'Should throw another error' };
const LONGEST_ON_ONE_LINE = 100;
const CHOICE =
  'flex min-h-7 max-w-full cursor-pointer items-center gap-1.5 rounded-md border px-2 hover:border-line-strong has-checked:border-accent has-checked:bg-accent-soft';

interface ChoicesProps<Value> {
  label: string;
  value: Value;
  choices: { value: Value; label: string; code?: boolean }[];
  onChange: (value: Value) => void;
}

function Choices<Value extends string>({ label, value, choices, onChange }: ChoicesProps<Value>) {
  const group = useId();
  return (
    <div role="radiogroup" aria-label={label} className="flex max-h-40 flex-wrap gap-1.5 overflow-y-auto">
      {choices.map((choice) => (
        <label key={choice.value} className={CHOICE}>
          <input
            type="radio"
            name={group}
            checked={choice.value === value}
            className="shrink-0 accent-accent-solid"
            onChange={() => onChange(choice.value)}
          />
          <span className={choice.code ? 'max-w-80 truncate font-mono text-xs' : ''}>{choice.label}</span>
        </label>
      ))}
    </div>
  );
}

/** What a person starts from when they correct a value. */
const editable = ({ text, cut }: { text: string; cut: boolean }) => (cut ? '' : text);

/** The same for an error. The field for its message holds one line. */
function editableError({ kind, text }: EditorPoint) {
  const { name, message } = errorIn(kind === 'value' ? '' : (text.split('\n')[0] ?? ''));
  return { name, message: message.slice(0, EDITOR_LIMITS.part) };
}

function valueHint({ kind, text, parts }: EditorPoint, part: string): string {
  if (kind !== 'value') return 'As it would be written in the code, with text in quotes.';
  const now = parts.find(({ path }) => path === part)?.text ?? text;
  return now.includes('\n')
    ? 'Text of several lines needs no quotes.'
    : 'Written like the present value, or as it would be in the code.';
}

interface Props {
  runId: string;
  at: EditorPoint;
  /** What was said of it before, and refused. */
  earlier?: EditorExpectation;
  onClose: () => void;
  onMade: () => void;
}

function Fields({ runId, at, earlier, first, onClose, onMade }: Props & { first: Should }) {
  const startsOver = useIssue().diagnosis !== null;
  const whole = at.kind === 'value' ? editable(at) : '';
  const error = earlier?.should === 'throw' ? { name: '', message: '' } : editableError(at);
  const [said, setSaid] = useState({ should: first, part: '', value: whole, ...error, ...earlier });
  const set = (change: Partial<typeof said>) => setSaid({ ...said, ...change });
  const { should, part, value, name, message } = said;
  const submission = useSubmit(
    EditorExpectation,
    (body) => call(api.makeReproducer, { params: { id: runId }, body }),
    onMade,
  );
  const words = at.kind === 'value' ? SHOULD_WORDS : IN_PLACE_OF_AN_ERROR;
  const hasLines = [at, ...at.parts].some(({ text }) => at.kind === 'value' && text.includes('\n'));
  const given = (text: string) => text.trim() || undefined;
  const send = () =>
    submission.submit({
      point: at.point,
      should,
      value,
      part: given(part),
      name: given(name),
      message: given(message),
    } as EditorExpectation);

  function choosePart(path: string) {
    const chosen = at.parts.find((one) => one.path === path);
    set({ part: path, value: chosen ? editable(chosen) : whole });
  }

  return (
    <Form
      submission={submission}
      onSubmit={send}
      submitLabel="Make the reproducer"
      aside={
        <>
          <Button onClick={onClose}>Cancel</Button>
          {startsOver && <p className="mr-auto text-muted">The investigation starts over with it.</p>}
        </>
      }
    >
      {at.ownMistake && (
        <Notice tone="warn">
          This error comes from the code above, and not from the project. Unless it is the bug, correct the code and run
          it again.
        </Notice>
      )}
      <Choices
        label="What should happen"
        value={should}
        choices={choicesAt(at).map((one) => ({ value: one, label: words[one] }))}
        onChange={(chosen) => set({ should: chosen })}
      />
      {should === 'equal' && at.parts.length > 0 && (
        <div>
          <p className="mb-1 font-medium">Which part is wrong</p>
          <Choices
            label="Which part is wrong"
            value={part}
            choices={[
              { value: '', label: 'The whole value' },
              ...at.parts.map(({ path, text }) => ({ value: path, label: `${path} = ${text}`, code: true })),
            ]}
            onChange={choosePart}
          />
        </div>
      )}
      {should === 'equal' && (
        <TextField
          code
          name="value"
          label="The right value"
          hint={valueHint(at, part)}
          rows={whole.length > LONGEST_ON_ONE_LINE || hasLines ? 3 : undefined}
          value={value}
          onChange={(text) => set({ value: text })}
        />
      )}
      {should === 'throw' && (
        <div className="grid gap-4 sm:grid-cols-[minmax(0,1fr)_minmax(0,3fr)]">
          <TextField
            code
            name="name"
            label="The error’s class"
            hint="Leave it empty for any."
            value={name}
            onChange={(text) => set({ name: text })}
          />
          <TextField
            code
            name="message"
            label="Words of its message"
            hint="The message must hold this text. Keep only what matters."
            value={message}
            onChange={(text) => set({ message: text })}
          />
        </div>
      )}
    </Form>
  );
}

const NOW_WORDS: Partial<Record<EditorPoint['kind'], string>> = {
  error: 'throws',
  stopped: 'gives nothing. There, or on the way there, the run ends with',
  repeated: 'is reached more than once, and gives',
};

/** Asks what one of a run's values should be. */
export function ExpectationForm(props: Props) {
  const { at, onClose } = props;
  const [first] = choicesAt(at);
  const panel = useRef<HTMLDivElement>(null);
  const [opener] = useState(() => document.activeElement);

  useEffect(() => {
    const find = (selector: string) => panel.current?.querySelector<HTMLElement>(selector);
    panel.current?.scrollIntoView({ block: 'nearest' });
    const value = find('[name=value]');
    (value ?? find('input:checked') ?? panel.current)?.focus();
    // So that typing replaces a short value. A long one is corrected in place.
    if (value instanceof HTMLInputElement) value.select();
  }, []);

  function close() {
    if (opener instanceof HTMLElement) opener.focus();
    onClose();
  }

  return (
    <div
      ref={panel}
      role="group"
      tabIndex={-1}
      aria-label={`What line ${at.line} should do`}
      className="space-y-3 border-t p-4 outline-none"
      onKeyDown={(event) => event.key === 'Escape' && close()}
    >
      <p className="wrap-anywhere">
        {at.code ? (
          <>
            On line {at.line}, <code className="rounded bg-ink/6 px-1 py-px text-[0.9em]">{at.code}</code>{' '}
            {at.kind === 'hang'
              ? 'gives nothing: the code hangs there, or on the way there.'
              : `${NOW_WORDS[at.kind] ?? 'gives'}:`}
          </>
        ) : at.kind === 'hang' ? (
          'The code does not end.'
        ) : (
          'The run ends with:'
        )}
      </p>
      {at.kind !== 'hang' && (
        <pre
          role="group"
          aria-label="What it gives now"
          tabIndex={0}
          className="max-h-40 overflow-auto rounded-md bg-sunken px-2.5 py-1.5 text-xs wrap-anywhere whitespace-pre-wrap"
        >
          {shownAt(at)}
        </pre>
      )}
      {first ? (
        <Fields {...props} first={first} onClose={close} />
      ) : (
        <p className="text-muted">
          A reproducer checks one value. Gather these in a list, or keep only the case that goes wrong.
        </p>
      )}
    </div>
  );
}
