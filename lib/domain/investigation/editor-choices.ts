export type Should = 'equal' | 'throw' | 'not_throw' | 'end';

interface Point {
  kind: 'value' | 'error' | 'stopped' | 'hang' | 'repeated' | 'unreached';
  /** Empty if it is no expression. */
  code: string;
}

/** The class and the message of an error, from the text that a run shows for it. */
export function errorIn(text: string): { name: string; message: string } {
  const [name = '', ...rest] = text.split(': ');
  return { name, message: rest.join(': ') };
}

/** What a person can say of one place in the reproducer editor, likeliest first. */
export function choicesAt({ kind, code }: Point): Should[] {
  if (kind === 'value') return ['equal', 'throw'];
  if (kind === 'hang') return ['end'];
  if (kind === 'repeated' || kind === 'unreached') return [];
  return code ? ['not_throw', 'equal', 'throw'] : ['not_throw'];
}
