// Writes down what an example gives at each probe point. Its text goes into the example's own program.
const util = require('node:util');

const attempt = (work) => {
  try {
    return work();
  } catch {
    return undefined;
  }
};
const whole = {
  depth: null,
  sorted: true,
  breakLength: Infinity,
  compact: true,
  maxArrayLength: null,
  maxStringLength: null,
};

const isData = (value, depth = 0) =>
  Object(value) !== value ||
  (depth < 40 &&
    (Array.isArray(value)
      ? Object.keys(value).length === value.length
      : [Object, undefined].includes(value.constructor)) &&
    Object.values(value).every((item) => isData(item, depth + 1)));

function partsOf(value, level) {
  if (level === 2 || Array.isArray(value) || ArrayBuffer.isView(value)) return undefined;
  // Not toArray, which uses up a stream.
  const forms = ['toObject', 'toJSON', 'toJS'].filter((name) => typeof value[name] === 'function');
  const accessOf = (key) => (/^[a-z_$][\w$]*$/i.test(key) ? '.' + key : '[' + JSON.stringify(key) + ']');
  const fields = Object.entries(Object.getOwnPropertyDescriptors(value)).filter(
    ([, field]) => field.enumerable && 'value' in field,
  );
  return [
    ...forms.flatMap((name) => attempt(() => [[null, '.' + name + '()', value[name]()]]) ?? []),
    ...fields.slice(0, 40).map(([key, field]) => [key, accessOf(key), field.value]),
  ].flatMap(([key, access, part]) => (isData(part) ? [{ key, access, value: describe(part, level + 1) }] : []));
}

function describe(value, level = 0) {
  const primitive = Object(value) !== value;
  const copy = primitive ? value : attempt(() => structuredClone(value));
  const hasText =
    primitive ||
    (!Array.isArray(value) &&
      !(value instanceof Date) &&
      !ArrayBuffer.isView(value) &&
      !/^\[object /.test(attempt(() => String(value)) ?? '[object '));
  const scalar = { string: 'string', number: 'number', bigint: 'number', symbol: 'object' }[typeof value] ?? 'constant';
  const views = {
    value: util.inspect(copy ?? value, whole),
    shown: util.format(value),
    text: hasText ? String(value) : undefined,
    json: primitive ? undefined : attempt(() => util.inspect(JSON.parse(JSON.stringify(value)), whole)),
  };
  return {
    type: primitive ? scalar : copy && !hasText && isData(copy) ? 'collection' : 'object',
    views,
    size: Array.isArray(value) ? { count: value.length, access: '.length' } : undefined,
    parts: primitive ? undefined : attempt(() => partsOf(value, level)),
  };
}

function thrownOf(error, isDeliberate) {
  const frames = String(error?.stack)
    .split('\n')
    .filter((line) => /^\s+at .*:\d+\)?$/.test(line) && !/[( ]node:/.test(line));
  const own = /\[stdin\]/.test(frames[0] ?? '') || /MODULE_NOT_FOUND|ERR_REQUIRE|ERR_PACKAGE/.test(error?.code);
  const deliberate = attempt(() => isDeliberate(error));
  return { name: String(error?.name ?? 'Error'), message: String(error?.message ?? error), own, deliberate };
}

/** `mark` starts each line that the probe writes. */
module.exports = function createProbe(mark, isDeliberate) {
  const write = (record) => process.stdout.write(`\n${mark}${JSON.stringify(record)}\n`);
  let ended = null;
  const counts = [];
  const finish = (record) => {
    write(record);
    process.stdout.write('', () => process.exit(0));
  };
  const fatal = (error) => finish({ fatal: thrownOf(error, isDeliberate), lateMs: ended && Date.now() - ended });
  return {
    literal: (text, make) => attempt(() => write({ literal: text, value: describe(make()) })),
    see(point, value) {
      if ((counts[point] = (counts[point] ?? 0) + 1) <= 2) write({ point, value: describe(value) });
    },
    async settle(point, value) {
      if (typeof value?.then === 'function') write({ promised: point });
      this.see(point, await value);
    },
    threw: (point, error) => write({ point, thrown: thrownOf(error, isDeliberate) }),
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
};
