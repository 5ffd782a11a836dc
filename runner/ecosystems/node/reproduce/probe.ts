/** The script that runs an example once and writes down what it sees at each probe point. */
import { RECORD_MARK } from '@/runner/ecosystems/kit/reproduce/probe-records';
import { applyOutermost, partsOf } from '@/runner/ecosystems/kit/reproduce/source-text';
import { walk } from '@/runner/syntax';
import { atSite, commonEdits, valueOf } from './body';
import { loaderFor } from './imports';
import { parse } from './normalise';
import type { Program, ProbeSite } from './program';
import type { Project } from './project';
import { nodeScript } from './script';

const RUNTIME = String.raw`
const assert = require('node:assert');
const util = require('node:util');
const __probe = (() => {
  const write = (record) => process.stdout.write('\n${RECORD_MARK}' + JSON.stringify(record) + '\n');
  const attempt = (work) => { try { return work(); } catch { return undefined; } };
  const whole = { depth: null, sorted: true, breakLength: Infinity, compact: true, maxArrayLength: null, maxStringLength: null };
  const isData = (value, depth = 0) => Object(value) !== value ||
    (depth < 40 && (Array.isArray(value) ? Object.keys(value).length === value.length : [Object, undefined].includes(value.constructor)) && Object.values(value).every((item) => isData(item, depth + 1)));
  function partsOf(value, level) {
    if (level === 2 || Array.isArray(value) || ArrayBuffer.isView(value)) return undefined;
    // Not toArray, which uses up a stream.
    const forms = ['toObject', 'toJSON', 'toJS'].filter((name) => typeof value[name] === 'function');
    const accessOf = (key) => (/^[a-z_$][\w$]*$/i.test(key) ? '.' + key : '[' + JSON.stringify(key) + ']');
    const fields = Object.entries(Object.getOwnPropertyDescriptors(value)).filter(([, field]) => field.enumerable && 'value' in field);
    return [
      ...forms.flatMap((name) => attempt(() => [[null, '.' + name + '()', value[name]()]]) ?? []),
      ...fields.slice(0, 40).map(([key, field]) => [key, accessOf(key), field.value]),
    ].flatMap(([key, access, part]) => (isData(part) ? [{ key, access, value: describe(part, level + 1) }] : []));
  }
  function describe(value, level = 0) {
    const primitive = Object(value) !== value;
    const copy = primitive ? value : attempt(() => structuredClone(value));
    const hasText = primitive || (!Array.isArray(value) && !(value instanceof Date) && !ArrayBuffer.isView(value) && !/^\[object /.test(attempt(() => String(value)) ?? '[object '));
    const scalar = { string: 'string', number: 'number', bigint: 'number', symbol: 'object' }[typeof value] ?? 'constant';
    const views = {
      value: util.inspect(copy ?? value, whole),
      shown: util.format(value),
      text: hasText ? String(value) : undefined,
      json: primitive ? undefined : attempt(() => util.inspect(JSON.parse(JSON.stringify(value)), whole)),
    };
    return { type: primitive ? scalar : copy && !hasText && isData(copy) ? 'collection' : 'object', views, parts: primitive ? undefined : attempt(() => partsOf(value, level)) };
  }
  function thrownOf(error) {
    const frames = String(error?.stack).split('\n').filter((line) => /^\s+at .*:\d+\)?$/.test(line) && !/[( ]node:/.test(line));
    const own = /\[stdin\]/.test(frames[0] ?? '') || /MODULE_NOT_FOUND|ERR_REQUIRE|ERR_PACKAGE/.test(error?.code);
    return { name: String(error?.name ?? 'Error'), message: String(error?.message ?? error), own };
  }
  let ended = null;
  const counts = [];
  const finish = (record) => { write(record); process.stdout.write('', () => process.exit(0)); };
  const fatal = (error) => finish({ fatal: thrownOf(error), lateMs: ended && Date.now() - ended });
  return {
    literal: (text, make) => attempt(() => write({ literal: text, value: describe(make()) })),
    see(point, value) { if ((counts[point] = (counts[point] ?? 0) + 1) <= 2) write({ point, value: describe(value) }); },
    async settle(point, value) {
      if (typeof value?.then === 'function') write({ promised: point });
      this.see(point, await value);
    },
    threw: (point, error) => write({ point, thrown: thrownOf(error) }),
    run(example) {
      process.on('uncaughtException', fatal);
      process.once('beforeExit', () => finish(ended ? { finished: true } : { fatal: 'hang', lateMs: null }));
      example().then(() => {
        ended = Date.now();
        // Callbacks get some time, but a server that the example left open must not keep the probe waiting.
        setTimeout(() => finish({ finished: true }), 3000).unref();
      }, fatal);
    },
  };
})();
`;

const DATA =
  /^(?:string|string_fragment|escape_sequence|template_string|number|true|false|null|undefined|array|object|pair|property_identifier|regex\w*|comment|arguments)$/;

/** Whether a text is a value written out, and so safe to evaluate. `2024-05` is arithmetic, and is not. */
function isLiteral(text: string): boolean {
  const [statement, ...others] = partsOf(parse(`(${text}\n)`));
  const [value] = partsOf(partsOf(statement)[0]);
  if (!value || others.length > 0 || value.text() !== text.trim() || /^[-+]?0\d|^\//.test(text)) return false;
  return [...walk(value)].every((node) => {
    const kind = String(node.kind());
    if (kind === 'identifier')
      return /^(?:NaN|Infinity)$/.test(node.text()) || node.parent()?.kind() === 'new_expression';
    if (kind === 'new_expression')
      return /^new (?:Date\(.|Map|Set|Uint8Array)/.test(node.text()) && node.text() !== 'new Date()';
    return (
      !node.isNamed() || DATA.test(kind) || (kind === 'unary_expression' && /^[-+](?:[\d.]|Infinity)/.test(node.text()))
    );
  });
}

export function probeScript(project: Project, program: Program, texts: string[], env: Record<string, string>): string {
  const load = loaderFor(project);
  const { sites } = program;
  // Waiting for every promise would undo a race that the example sets up on purpose.
  const isAwaited = (site: ProbeSite) =>
    site.kind === 'expression' &&
    (site === sites.at(-1) || site.note !== '' || site.shown !== null || /^[\w$]+\(\)$/.test(site.code));
  const edits = sites.map((site, point) => {
    const value = valueOf(program, site, load);
    const see = isAwaited(site) ? `await __probe.settle(${point}, (${value}))` : `__probe.see(${point}, (${value}))`;
    if (!site.top || site.name) return atSite(program, site, see);
    return { ...site, text: `try { ${see}; } catch (error) { __probe.threw(${point}, error); }` };
  });
  const body = applyOutermost(program.source, [...edits, ...commonEdits(program, { load, hoisted: false })]);
  const literals = texts
    .filter(isLiteral)
    .map((text) => `__probe.literal(${JSON.stringify(text)}, () => eval(${JSON.stringify(`(${text})`)}));\n`);
  return nodeScript(
    project,
    program,
    { title: 'Probe', env },
    `${RUNTIME}${literals.join('')}__probe.run(async () => {\n${body}\n});`,
  );
}
