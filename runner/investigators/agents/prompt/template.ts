import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

/** A Markdown file of this folder, with its `{{names}}` filled in. One pass, so that a value is never read as a template. */
export async function fill(name: string, values: Record<string, string> = {}): Promise<string> {
  const template = await readFile(join(import.meta.dirname, `${name}.md`), 'utf8');
  return template.trim().replace(/\{\{(\w+)\}\}/g, (_, key: string) => {
    const value = values[key];
    if (value === undefined) throw new Error(`The prompt "${name}" needs a value for ${key}.`);
    return value;
  });
}
