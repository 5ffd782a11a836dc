import { posix } from 'node:path';
import { transform, type Transform } from 'sucrase';
import { remember } from '@/runner/job/remember';
import { unlessThrown } from '@/runner/job/unless-thrown';
import { parseByExtension } from '@/runner/syntax';
import { applyEdits, replace } from '@/runner/syntax/edit';
// It defines the syntax that is parsed here.
import '../syntax';

export type Format = 'cjs' | 'mjs';

/** Most files are the same from one commit to the next. */
const KEPT_FILES = 1000;

export const compiledName = (source: string, format: Format) => `${source}.${format}`;

/** Sucrase exports only the first name of `export const a = 1, b = 2`, so each gets a statement of its own, on its own line as before. */
function withSingleExports(file: string, text: string): string {
  const root = /\bexport\s+(?:const|let|var)\b/.test(text) ? parseByExtension(file, text) : null;
  const declarations = (root?.children() ?? []).flatMap((statement) =>
    statement.kind() === 'export_statement' ? (statement.field('declaration') ?? []) : [],
  );
  const splits = declarations.flatMap((declaration) => {
    const [keyword, ...parts] = declaration.children();
    return parts.flatMap((part) => (part.kind() === ',' ? replace(part, `; export ${keyword?.text()} `) : []));
  });
  return applyEdits(text, splits);
}

function compile(file: string, text: string, format: Format, sourceMapOptions?: { compiledFilename: string }) {
  const transforms: Transform[] = [
    ...(/\.[cm]?tsx?$/.test(file) ? (['typescript'] as const) : []),
    ...(file.endsWith('x') ? (['jsx'] as const) : []),
    ...(format === 'cjs' ? (['imports'] as const) : []),
  ];
  const filePath = posix.basename(file);
  return unlessThrown(() =>
    transform(withSingleExports(file, text), { transforms, disableESTransforms: true, filePath, sourceMapOptions }),
  );
}

/** For a text that is run once. */
export const compileEdited = (file: string, text: string, format: Format) => compile(file, text, format)?.code ?? text;

/** With a source map, by which it can be traced. */
export const compileSource = remember(KEPT_FILES, async (file: string, text: string, format: Format) => {
  const compiled = compile(file, text, format, { compiledFilename: compiledName(posix.basename(file), format) });
  if (!compiled) return text;
  // The directive is in two pieces, or tools would take it for this file's own.
  const map = Buffer.from(JSON.stringify(compiled.sourceMap)).toString('base64');
  return `${compiled.code}\n//# ${'sourceMappingURL'}=data:application/json;base64,${map}\n`;
});
