/** How rp names an issue, and how its reproducer becomes one that any runner can run. */
import { cleanScript } from '../investigation/reproducer-script';

export const RP_ISSUES = '.rp/issues';

const SLUG_LENGTH = 48;
const SHELL = /^#![^\n]*[/ ](?:ba|da|k|z)?sh\b/;
const USES_OWN_PATH = /\$\{?0|BASH_SOURCE|\.rp\b/;

/** The number of an issue that is given by number or URL; else the first words of the report. */
export function rpSlug(prompt: string): string {
  const number = /^#?(\d{1,18})$|^\S+\/issues\/(\d{1,18})(?:[/?#]\S*)?$/.exec(prompt.trim());
  const words = prompt.toLowerCase().match(/[a-z\d]+/g) ?? ['inspect'];
  return number?.[1] ?? number?.[2] ?? words.join('-').slice(0, SLUG_LENGTH).replace(/-$/, '');
}

export interface RpReproducer {
  slug: string;
  /** The folder that holds `.rp`, from the repository's root. Empty for the root itself. */
  home: string;
  script: string;
  /** Files beside it that it uses, by their paths in its folder. */
  beside: { path: string; base64: string; executable: boolean }[];
}

const INSTALL_COMMENT = '# Puts the reproducer where rp keeps it, and runs it from there.';
const CLEANUP_LINE = `[ -e .rp ] || trap 'rm -rf .rp' EXIT`;

const quoted = (word: string) => `'${word.replaceAll("'", `'\\''`)}'`;
const toRoot = (home: string) => `cd ${home.replace(/[^/]+/g, '..')} || exit 125 # to the root of the repository\n`;

function heredoc(command: string, content: string): string {
  let end = 'END_OF_FILE';
  while (content.includes(end)) end += '_';
  return `${command} <<'${end}' || exit 125\n${content}${end}`;
}

/** rp runs every script with `sh`. One that asks for another interpreter gets it. */
export const interpreterOf = (script: string) => /^#![ \t]*(\S[^\n]*)/.exec(script)?.[1]?.trim().split(/\s+/) ?? ['sh'];

/** A script for the repository's root, as it is saved for rp, which runs it from the folder that holds `.rp`. */
export function savedForRp(script: string, home: string): string {
  const whole = script.startsWith('#!') ? script : `#!/bin/sh\n${script}`;
  const body = whole.indexOf('\n') + 1;
  if (SHELL.test(whole)) return home ? whole.slice(0, body) + toRoot(home) + whole.slice(body) : whole;
  const handOver = heredoc('cat > "$program"', cleanScript(whole));
  const run = `${interpreterOf(whole).map(quoted).join(' ')} "$program"`;
  return savedForRp(`program=$(mktemp) || exit 125\ntrap 'rm -f "$program"' EXIT\n${handOver}\n${run}\n`, home);
}

/**
 * One self-contained script for the repository's root. If the reproducer can tell where it lies, this puts it at its
 * `.rp/` path and runs it there; what is frozen by hash is then still all that runs. Any other stays as it is, since
 * the built-in investigator reads a reproducer's text.
 */
export function standaloneReproducer({ slug, home, script: saved, beside }: RpReproducer): string {
  const script = cleanScript(saved);
  const isShell = SHELL.test(script) || !script.startsWith('#!');
  const fromRoot = !home || script.includes(toRoot(home));
  if (isShell && fromRoot && !USES_OWN_PATH.test(script)) return home ? script.replace(toRoot(home), '') : script;

  const folder = `${RP_ISSUES}/${slug}`;
  const path = quoted(`${folder}/reproducer.sh`);
  const lines = [
    '#!/bin/sh',
    INSTALL_COMMENT,
    ...(home ? [`cd ${quoted(`./${home}`)} || exit 125`] : []),
    CLEANUP_LINE,
    `mkdir -p ${quoted(folder)} || exit 125`,
    ...beside.flatMap((file) => {
      const to = `${folder}/${file.path}`;
      return [
        ...(file.path.includes('/') ? [`mkdir -p ${quoted(to.slice(0, to.lastIndexOf('/')))}`] : []),
        heredoc(`base64 --decode > ${quoted(to)}`, `${file.base64}\n`),
        ...(file.executable ? [`chmod +x ${quoted(to)}`] : []),
      ];
    }),
    heredoc(`cat > ${path}`, script),
    `${interpreterOf(script).map(quoted).join(' ')} ${path}`,
  ];
  return `${lines.join('\n')}\n`;
}

/** A test runs in people's own checkouts, so it leaves their issues alone and lays out a folder of the same depth. */
function awayFromIssues(script: string): string {
  const slug = script.includes(INSTALL_COMMENT) && /^mkdir -p '\.rp\/issues\/([\w.-]+)'/m.exec(script)?.[1];
  if (!slug) return script;
  return script
    .replace(INSTALL_COMMENT, '# Lays out the reproducer and its files as it expects them, and runs it from there.')
    .replace(CLEANUP_LINE, `trap 'rm -rf .rp-${slug}' EXIT`)
    .replaceAll(`${RP_ISSUES}/${slug}`, `.rp-${slug}/issues/${slug}`);
}

/** A reproducer as a shell script that is kept in `folder` of the repository, and can be run from anywhere. */
export function asRegressionScript(script: string, folder: string): string {
  const whole = savedForRp(awayFromIssues(script), '');
  const body = whole.indexOf('\n') + 1;
  const up = folder === '.' ? '' : `/${folder.replace(/[^/]+/g, '..')}`;
  return `${whole.slice(0, body)}cd "$(dirname "$0")${up}" || exit 125 # to the root of the repository\n${whole.slice(body)}`;
}
