/** Loads the project's own modules anew for every trial, which Node's loaders cannot do. Dependencies load once, natively. */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import vm from 'node:vm';

/**
 * @typedef {object} Load
 * @property {string} root
 * @property {string} entry The file that the program pretends to be.
 * @property {string} source
 * @property {ReadonlyMap<string, string>} edited Text to use in place of what is on disk, by absolute path.
 * @property {Readonly<Record<string, object>>} stubs Modules that the program, but not the project, gets in place of the real ones.
 * @property {Set<string>} loaded Collects the project's files as they load.
 */

/**
 * `require` cannot wait for an ES module to be linked. A trial that adds to these is run again, with them linked first.
 * @type {Set<string>}
 */
export const requiredModules = new Set();

/** @type {<T>(make: (key: string) => T) => (key: string) => T} */
const memo = (make) => {
  const made = new Map();
  return (key) => (made.has(key) ? made : made.set(key, make(key))).get(key);
};
const read = memo((file) => fs.readFileSync(file, 'utf8'));
const nativeRequire = memo((file) => createRequire(file));
const resolveRequire = memo((file) => memo((id) => nativeRequire(file).resolve(id)));
const resolveImport = memo((file) => memo((id) => import.meta.resolve(id, pathToFileURL(file).href)));

/** @type {(file: string, id: string) => Promise<vm.Module>} That of the current trial, since compiled code outlives one. */
let importFrom;

const PARAMETERS = ['exports', 'require', 'module', '__filename', '__dirname'];
const compiled = memo(() => /** @type {Map<string, Function | null>} */ (new Map()));

/**
 * Null for an ES module. An edit lasts for a few trials, so each file keeps its first and its latest text compiled.
 * @type {(file: string, source: string) => Function | null | undefined}
 */
function asCommonJs(file, source) {
  const versions = compiled(file);
  if (versions.has(source)) return versions.get(source);
  if (versions.size > 1) versions.delete([...versions.keys()][1] ?? '');
  try {
    /** @type {vm.CompileFunctionOptions} */
    const options = { filename: file, importModuleDynamically: (id) => importFrom(file, id) };
    versions.set(source, file.endsWith('.mjs') ? null : vm.compileFunction(source, PARAMETERS, options));
  } catch {
    versions.set(source, null);
  }
  return versions.get(source);
}

/** @type {(exports: object, byDefault: unknown) => vm.Module} */
function wrap(exports, byDefault) {
  const names = [...new Set(['default', ...Object.keys(exports)])];
  return new vm.SyntheticModule(names, function () {
    for (const name of names) this.setExport(name, name === 'default' ? byDefault : Reflect.get(exports, name));
  });
}

/**
 * Gives the program ready to start, so that the caller can put a time limit on starting it.
 * @param {Load} load
 */
export async function loadProgram({ root, entry, source, edited, stubs, loaded }) {
  /** @type {Map<string, { exports: unknown }>} */
  const commonJs = new Map();
  /** @param {string} file */
  const isOwn = (file) => file.startsWith(`${root}/`) && !file.includes('/node_modules/') && /\.[cm]?js$/.test(file);
  /** @type {(file: string, id: string) => object | undefined} */
  const stubFor = (file, id) => (file === entry ? stubs[id.replace(/^node:/, '')] : undefined);
  const textOf = memo((file) => {
    if (file === entry) return source;
    loaded.add(file);
    return (edited.get(file) ?? read(file)).replace(/^\uFEFF?(?:#!.*)?/, '');
  });
  const readJson = memo((file) => JSON.parse(read(file).trim()));

  const esModule = memo((file) => {
    const place = { url: pathToFileURL(file).href, filename: file, dirname: path.dirname(file) };
    return new vm.SourceTextModule(textOf(file), {
      identifier: file,
      initializeImportMeta: (meta) => Object.assign(meta, place, { resolve: resolveImport(file) }),
      importModuleDynamically: (id) => importFrom(file, id),
    });
  });
  /** @type {typeof importFrom} */
  async function find(from, id) {
    const stub = stubFor(from, id);
    if (stub) return wrap(stub, stub);
    const address = resolveImport(from)(id);
    const file = address.startsWith('file:') ? fileURLToPath(address) : address;
    if (file.endsWith('.json')) return wrap({}, readJson(file));
    if (isOwn(file))
      return asCommonJs(file, textOf(file)) ? wrap(Object(requireFile(file)), requireFile(file)) : esModule(file);
    const native = await import(address);
    return wrap(native, native.default);
  }
  /** @param {vm.Module} module */
  async function link(module) {
    if (module.status === 'unlinked') await module.link((id, { identifier }) => find(identifier, id));
    return module;
  }
  importFrom = async (from, id) => {
    const module = await link(await find(from, id));
    if (module.status !== 'evaluating') await module.evaluate();
    return module;
  };

  /** @param {string} file */
  function requireEsModule(file) {
    const module = esModule(file);
    requiredModules.add(file);
    if (module.status === 'unlinked') throw new Error(`${file} is not linked yet`);
    if (module.status === 'linked') module.evaluate().catch(() => {});
    if (module.status === 'errored') throw module.error;
    return Reflect.get(module.namespace, 'module.exports') ?? module.namespace;
  }
  /** @type {(file: string) => unknown} */
  function requireFile(file) {
    const started = commonJs.get(file);
    if (started) return started.exports;
    const body = asCommonJs(file, textOf(file));
    if (!body) return requireEsModule(file);
    /** @param {string} id */
    function require(id) {
      const target = stubFor(file, id) ?? resolveRequire(file)(id);
      if (typeof target !== 'string') return target;
      if (target.endsWith('.json')) return readJson(target);
      return isOwn(target) ? requireFile(target) : nativeRequire(file)(id);
    }
    const module = { exports: {}, id: file, filename: file, require: Object.assign(require, nativeRequire(file)) };
    commonJs.set(file, module);
    body.call(module.exports, module.exports, require, module, file, path.dirname(file));
    return module.exports;
  }

  for (const file of requiredModules) if (!asCommonJs(file, textOf(file))) await link(esModule(file));
  if (asCommonJs(entry, source)) return () => void requireFile(entry);
  const program = await link(esModule(entry));
  return () => program.evaluate();
}
