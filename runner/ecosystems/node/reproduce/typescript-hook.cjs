// Loads TypeScript with the project's own compiler.
const Module = require('node:module');
const resolveFilename = Module._resolveFilename;
Module._resolveFilename = (id, ...rest) => {
  try {
    return resolveFilename(id, ...rest);
  } catch {
    return resolveFilename(id.replace(/\.js$/, '.ts'), ...rest);
  }
};
require.extensions['.ts'] = (module, file) => {
  const typescript = Module.createRequire(file)('typescript');
  const options = { module: 'commonjs', target: 'es2022', esModuleInterop: true, inlineSourceMap: true };
  module._compile(typescript.transpile(require('node:fs').readFileSync(file, 'utf8'), options, file), file, 'commonjs');
};
