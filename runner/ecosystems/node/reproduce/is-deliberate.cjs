// Whether the project's own code made the error, and not the runtime or a dependency.
module.exports = (error) => {
  const frame = /\n\s+at (?:.*\()?(?:file:\/\/)?(.+):(\d+):(\d+)/.exec(error?.stack) ?? [];
  const [, file = '', line, column] = frame;
  if (!file.startsWith(process.cwd()) || file.includes('node_modules')) return false;
  if (![TypeError, RangeError, ReferenceError, SyntaxError, URIError].includes(error.constructor)) return true;
  const source = require('node:fs').readFileSync(file, 'utf8').split('\n')[line - 1] ?? '';
  return /^(?:new )?\w+Error\(/.test(source.slice(column - 1));
};
