import { languagesWith } from '@/runner/ecosystems';
import { listed, place, quote, type Experiment, type Explanation } from '../experiment';
import type { ExperimentContext } from '../experiment-context';
import { setByScript, withVariables, type ExecutedLine } from './variables';

/** Far to either side of UTC, and near it with summer time. */
const ZONES = ['UTC', 'America/Los_Angeles', 'Pacific/Auckland', 'Europe/Berlin'];
const LOCALES = ['C', 'C.UTF-8', 'en_US.UTF-8', 'de_DE.UTF-8'];
const MAX_VARIABLES = 4;
/** The system's own, which no project is configured by. */
const SYSTEM_VARIABLES = /^(?:PATH|HOME|PWD|TMPDIR|IFS|USER|SHELL|RANDOM|TZ|LANG|LC_\w+|BASH\w*)$/;
const isSystemVariable = (name: string) =>
  SYSTEM_VARIABLES.test(name) || languagesWith('experiments').some(({ toolVariables }) => toolVariables.test(name));

const SETTINGS = {
  timeZone: {
    name: 'time zone',
    variables: ['TZ'],
    values: ZONES,
    inReport: /\btime ?zones?\b|\bTZ\b|\bDST\b|daylight/i,
  },
  locale: {
    name: 'locale',
    variables: ['LC_ALL', 'LANG'],
    values: LOCALES,
    inReport: /\bLC_[A-Z]+\b|\bLANG=|[Ss]ystem locale/,
  },
};

/** "It depends on the time zone", or on the locale: run the same code under another. */
export function settingExplanation(
  context: ExperimentContext,
  lines: readonly ExecutedLine[],
  which: keyof typeof SETTINGS,
): Explanation {
  const { name, variables, values, inReport } = SETTINGS[which];
  const { env } = context.workspace.config;
  const current = variables.map((variable) => setByScript(context.bug.script, variable) ?? env[variable]).find(Boolean);
  const reader = lines.find(({ text, reads }) => reads[which].test(text));
  const evidence = [
    ...(reader
      ? [{ text: `The failing run reaches ${quote(reader.text)}, which can depend on the ${name}.`, at: reader.at }]
      : []),
    ...(current ? [{ text: `The reproducer runs with the ${name} set to ${current}.`, at: null }] : []),
    ...(inReport.test(context.bug.reportText) ? [{ text: `The report mentions the ${name}.`, at: null }] : []),
  ];
  // Unless it is set, a run gets the first of the values.
  const others = values.filter((value, index) => (current ? value !== current : index > 0));
  const under = (value: string): Experiment => ({
    kind: 'environment',
    claim: `The result depends on the machine’s ${name}.`,
    category: 'environment',
    weight: 3 + 6 * evidence.length,
    evidence:
      evidence.length > 0
        ? evidence
        : [{ text: `The runner’s ${name} may differ from the one that the code was written under.`, at: null }],
    prediction: `With the ${name} set to ${value}, the same code passes the reproducer.`,
    intervention: {
      condition: `With ${variables[0]}=${value}`,
      ...withVariables(context, Object.fromEntries(variables.map((variable) => [variable, value]))),
    },
    held: `The same code passes with the ${name} set to ${value}.`,
    summary: `The code depends on the machine’s ${name}: it fails ${current ? `under ${current}` : 'under the default'} and passes under ${value}.`,
    at: reader?.at ?? null,
    confidence: 'medium',
  });
  return {
    check: `Looked for signs that the ${name} matters`,
    variants: evidence.length > 0 ? others.map(under) : [],
    lastResort: others.slice(0, 1).map(under)[0],
    suggested: evidence.length > 1,
    nothing:
      evidence.length > 0
        ? `The reproducer also fails under ${listed(others)}.`
        : `Neither the report nor the code that was seen to run points to the ${name}.`,
  };
}

/** "It depends on an environment variable" that the executed code reads: take it away, or give it a value. */
export function variableExplanation(context: ExperimentContext, lines: readonly ExecutedLine[]): Explanation {
  const readers = new Map<string, ExecutedLine>();
  for (const line of lines) {
    for (const [, name = ''] of line.text.matchAll(line.reads.variable)) {
      if (!isSystemVariable(name) && !readers.has(name)) readers.set(name, line);
    }
  }
  const isNamed = (name: string) => `${context.bug.reportText}\n${context.bug.script}`.includes(name);
  const ranked = [...readers].sort(([a], [b]) => Number(isNamed(b)) - Number(isNamed(a))).slice(0, MAX_VARIABLES);
  const names = ranked.map(([name]) => name);
  return {
    check: 'Looked for an environment variable that matters',
    variants: ranked.flatMap(([name, line]) => otherValues(context, name, line, isNamed(name))),
    suggested: names.some(isNamed),
    nothing:
      names.length > 0
        ? `Changing ${listed(names)} left the reproducer failing.`
        : 'The code that was seen to run reads no environment variable.',
  };
}

function otherValues(
  context: ExperimentContext,
  name: string,
  { at, text }: ExecutedLine,
  named: boolean,
): Experiment[] {
  const byProject = name in context.workspace.config.env;
  const isSet = byProject || setByScript(context.bug.script, name) !== null;
  const setter = byProject ? 'the project’s configuration' : isSet ? 'the reproducer' : 'nothing in the configuration';
  const comparedWith = /==\s*['"]([\w.-]+)['"]/.exec(text)?.[1];
  const values = [...(isSet ? [byProject ? '' : null] : []), ...(comparedWith ? [comparedWith] : isSet ? [] : ['1'])];
  return values.map((value) => {
    const change = value === null ? `${name} unset` : value === '' ? `${name} empty` : `${name}=${value}`;
    return {
      kind: 'environment',
      claim: `The failure depends on the environment variable ${name}.`,
      category: 'configuration',
      weight: named ? 15 : 6,
      evidence: [{ text: `The failing run reads ${name}, which ${setter} sets.`, at }],
      prediction: `With ${change}, the same code passes the reproducer.`,
      intervention: { condition: `With ${change}`, ...withVariables(context, { [name]: value }) },
      held: `The same code passes with ${change}.`,
      summary: `The failure depends on ${name}, which is read at ${place(at)}: it goes away with ${change}.`,
      at,
      level: byProject ? 'environment' : 'code',
      // A variable that nobody mentioned may be a switch that turns the faulty code off.
      confidence: named || byProject ? 'medium' : 'low',
    };
  });
}
