import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ecosystemsWith, languageOf, parseSource } from '@/runner/ecosystems';
import { isFunction, lineOf, walk } from '@/runner/syntax';
import { hitsAt, linesOf } from './coverage';
import { SourceText } from './source-text';

describe.each(ecosystemsWith('locate'))('$name', async ({ name, locate, tracing }) => {
  const { file, source, otherFiles, lines, imported, traceFiles } = await import(`../../${name}/locate/examples.ts`);
  const files = { [file]: source, ...otherFiles };
  const sources = {
    files: new Set(Object.keys(files)),
    read: async (path) => (path in files ? new SourceText(files[path]) : null),
  };
  const [text, root] = [new SourceText(source), parseSource(file, source)];
  const inside = { root: '/root', scratch: '/scratch', tools: '/tools' };

  it('handles its own files only', () => {
    expect([file, 'notes.txt'].map((path) => languageOf('locate', path))).toEqual([locate, undefined]);
  });

  if (locate.tracer) {
    it('has a tracer that can be preloaded, and that is told its folder', () => {
      const { files } = tracing.preload({ programs: locate.tracer, folder: inside.tools, env: {} });
      expect(Object.values(files).join('')).toContain('INQUEST_TRACE_FOLDER');
    });
  } else {
    it('has an instrumenter for its own projects only, that is told its folder', async () => {
      const { env, start, programs } = locate.instrumenter;
      expect(await env(sources)).not.toBeNull();
      expect(await env({ ...sources, files: new Set(['notes.txt']) })).toBeNull();
      expect([start, ...programs].map((url) => readFileSync(url, 'utf8')).join('')).toContain('INQUEST_TRACE_FOLDER');
    });
  }

  it('reads what its tracer wrote, and passes over half a record', async () => {
    const written = new Map(
      Object.entries(traceFiles).map(([path, content]) => [`traces/${path}`, `${content}\n{"te`]),
    );
    const checkout = {
      inside,
      listFiles: async () => [...written.keys()],
      readFile: async (_, path) => written.get(path) ?? null,
    };
    const traces = await locate.readTraces({ checkout, folder: 'traces', sources, built: false });
    expect(traces.map(({ executed }) => [...linesOf(text, executed.get(file))])).toEqual([[lines.returns]]);
    expect(hitsAt(traces[0].executed.get(file), source.indexOf('total * rate'))).toBe(2);
  });

  it('tells code from imports and comments', () => {
    const tokens = [...walk(root, locate.code.isCode)].filter((node) => node.isNamed() && node.isNamedLeaf());
    const found = tokens.map(lineOf);
    expect(found).toContain(lines.returns);
    expect(found).not.toContain(lines.import);
    expect(found).not.toContain(lines.comment);
  });

  it('knows a constant and a deliberate error', () => {
    const { constant, raises } = locate.code;
    expect([lines.constant, lines.returns].map((line) => constant.exec(text.line(line))?.[1])).toEqual([
      'LIMIT',
      undefined,
    ]);
    expect([lines.raises, lines.returns].map((line) => raises.test(text.line(line).trim()))).toEqual([true, false]);
  });

  it('follows an import, and names a text by which the importer can be found', async () => {
    const modules = await locate.modules(sources);
    expect(modules.importsOf(file, root)).toEqual([{ file: imported, line: lines.import }]);
    expect(modules.namesOf(imported).some((mention) => source.includes(mention))).toBe(true);
  });

  it('tells a published function from a private one', async () => {
    const modules = await locate.modules(sources);
    const functions = [...walk(root)].filter(isFunction);
    expect(await Promise.all(functions.map((fn) => modules.isPublic(file, fn)))).toEqual([true, false]);
  });
});
