import type { Thrown, Value } from '@/runner/ecosystems/kit/reproduce/capability';
import { valueText } from '@/runner/bug-report/claim';
import type { Place } from './case';
import type { Planned } from './make-plan';

const brief = (text: string) => {
  const line = text.replaceAll('\n', '\\n').replaceAll('`', "'");
  return `\`${line.length > 200 ? `${line.slice(0, 200)}…` : line}\``;
};
const errorOf = ({ name, message }: Thrown) => brief(`${name}: ${message.split('\n')[0]}`);

const valueOf = ({ type, views }: Value) => brief(type === 'object' ? views.shown : views.value);
const resultAt = ({ value, thrown }: Place) => (value ? valueOf(value) : thrown ? errorOf(thrown) : 'no single value');

/** Marks the question about a release, so that its answer is known to overrule what the report says of that release. */
export const calledGood = (release: string) => `${release}, which the report calls good`;

/** The report reader knows an answer's subject by this opening. */
const askFor = ({ code }: Place) =>
  `What should \`${code.replace(/\n */g, ' ').replaceAll('`', "'").slice(0, 2000)}\` give?`;

/** The one question whose answer would complete the reproducer. */
export function questionFor(planned: Exclude<Planned, { draft: unknown }>): { tried: string; question: string } {
  const complete = 'Can you give a complete example that runs on its own, with the result that you expect?';
  if (planned.kind === 'stops') {
    const ending = planned.thrown === 'hang' ? 'never ends' : `stops with ${errorOf(planned.thrown)}`;
    const where = planned.place ? ` It gets no result from ${brief(planned.place.code.replace(/\n */g, ' '))}.` : '';
    const finding =
      planned.thrown !== 'hang' && planned.thrown.setupError
        ? `The report's example never gets as far as the project's code. ${planned.thrown.message}`
        : `The report's example ${ending}, which the report does not mention.${where}`;
    return { tried: finding, question: `${finding} ${complete}` };
  }
  if (planned.kind === 'contradicted') {
    const { release, place, former } = planned;
    const finding = former
      ? `On ${calledGood(release)}, it gives ${valueOf(former)}, and that is not what the report expects either.`
      : `It also fails on ${calledGood(release)}.`;
    const question = place
      ? `${askFor(place)} It now gives ${resultAt(place)}. ${finding} Please reply with the exact value.`
      : `Does this very example work for you on ${release}? ${finding} Please confirm it, or reply with one that does.`;
    return { tried: `Ran the report's example. ${finding}`, question };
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
  const before = planned.former ? `, and a release that the report calls good gives ${valueOf(planned.former)}` : '';
  return {
    tried,
    question: `${askFor(planned.place)} It now gives ${resultAt(planned.place)}${before}. Please reply with the exact value, or the error to throw.`,
  };
}
