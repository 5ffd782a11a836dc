/** The blocks of a report that an example may take in: an input file, or the text that it works on. */

export interface InputDocument {
  /** Of its file, without a folder, if the report gives one. */
  name: string | null;
  /** What its Markdown fence calls it. */
  tag: string;
  text: string;
  /** Counts the report's sentences. */
  sentence: number;
}

const FILE = String.raw`(?:[\w.-]{1,60}/){0,6}([\w-]{0,60}(?:\.[\w-]{1,30}){0,2}\.[a-z][a-z\d]{0,9})`;
const IN_CAPTION = new RegExp(String.raw`(?<![\w./:@-])${FILE}(?![\w(/-]|\.\w)`, 'g');
const IN_COMMENT = new RegExp(
  String.raw`^(?:#|//|--|;|<!--|/\*) ?(?:file(?:name)?: ?)?${FILE}(?: ?(?:-->|\*/))?\n`,
  'i',
);

/** `caption` is the text just before the block. Much that is no file looks like one, so a name counts only once code uses it. */
export function documentOf(tag: string, text: string, caption: string): Omit<InputDocument, 'sentence'> {
  const [comment = '', own] = IN_COMMENT.exec(text) ?? [];
  const captioned = [...caption.slice(-160).matchAll(IN_CAPTION)].at(-1)?.[1];
  return { name: own ?? captioned ?? null, tag, text: text.slice(comment.length) };
}

const SYNONYMS: Record<string, string> = { yml: 'yaml', md: 'markdown', txt: 'text', htm: 'html', cfg: 'ini' };
const formatOf = (name: string) => (Object.hasOwn(SYNONYMS, name) ? SYNONYMS[name] : name);

/** The block that holds a file: that with its name, or else the first that has no name and is in its format. */
export function documentFor(path: string, documents: InputDocument[]): InputDocument | undefined {
  const file = path.split(/[\\/]/).at(-1) ?? '';
  const format = formatOf(/\.([a-z][a-z\d]*)$/.exec(file)?.[1] ?? '.');
  return (
    documents.find(({ name }) => name === file) ??
    documents.find(({ name, tag }) => formatOf(tag) === format && formatOf(name?.split('.').at(-1) ?? '') !== format)
  );
}

/** The program of a page that loads a library and tries it out. A page with no such script is only data. */
export function scriptOfPage(text: string): string | null {
  if (!/<script [^>]{0,300}(?:src=|type=.module)/.test(text)) return null;
  const scripts = text.split(/<script[^>]{0,400}>/).slice(1);
  return (
    scripts
      .map((rest) => rest.split('</script>')[0])
      .join('\n')
      .trim() || null
  );
}
