import type { Thrown } from '../language';
import { valueText } from '../report/claim';
import type { Place } from './case';
import type { Planned } from './make-plan';

const brief = (text: string) => {
  const line = text.replaceAll('\n', '\\n').replaceAll('`', "'");
  return `\`${line.length > 200 ? `${line.slice(0, 200)}…` : line}\``;
};
const errorOf = ({ name, message }: Thrown) => brief(`${name}: ${message.split('\n')[0]}`);

function resultAt({ value }: Place): string {
  return value ? brief(value.type === 'object' ? value.views.shown : value.views.value) : 'no single value';
}

/** The report reader knows an answer's subject by this opening. */
const askFor = ({ code }: Place) =>
  `What should \`${code.replace(/\n */g, ' ').replaceAll('`', "'").slice(0, 2000)}\` give?`;

/** The one question whose answer would complete the reproducer. */
export function questionFor(planned: Exclude<Planned, { draft: unknown }>): { tried: string; question: string } {
  const complete = 'Can you give a complete example that runs on its own, with the result that you expect?';
  if (planned.kind === 'stops') {
    const ending = planned.thrown === 'hang' ? 'never ends' : `stops with ${errorOf(planned.thrown)}`;
    const finding = `The report's example ${ending}, which the report does not mention.`;
    return { tried: finding, question: `${finding} ${complete}` };
  }
  if (planned.kind === 'differs') {
    const told = valueText(planned.told);
    const finding = `Here it gives ${resultAt(planned.place)}, where the report has ${told === null ? 'an error' : brief(told)}.`;
    return {
      tried: `Ran the report's example. ${finding}`,
      question: `${askFor(planned.place)} ${finding} If that is wrong too, reply with the exact value.`,
    };
  }
  const tried = "Ran the report's example, but the report gives no exact result to compare it with.";
  if (!planned.place) return { tried, question: complete };
  return {
    tried,
    question: `${askFor(planned.place)} It now gives ${resultAt(planned.place)}. Please reply with the exact value, or the error to throw.`,
  };
}
