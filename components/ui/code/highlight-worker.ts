/** Fetches each grammar only when code in its language is shown. */
import { createCssVariablesTheme, createHighlighterCore } from 'shiki/core';
import { createJavaScriptRegexEngine } from 'shiki/engine/javascript';
import { heredocOf, type Language } from './languages';

const GRAMMARS = {
  typescript: () => import('shiki/langs/typescript.mjs'),
  tsx: () => import('shiki/langs/tsx.mjs'),
  python: () => import('shiki/langs/python.mjs'),
  shellscript: () => import('shiki/langs/shellscript.mjs'),
  json: () => import('shiki/langs/json.mjs'),
  yaml: () => import('shiki/langs/yaml.mjs'),
  go: () => import('shiki/langs/go.mjs'),
  rust: () => import('shiki/langs/rust.mjs'),
  java: () => import('shiki/langs/java.mjs'),
} satisfies Record<Language, unknown>;

/** Its colours are the `--shiki-…` variables of the stylesheet, so it follows the theme. */
const theme = createCssVariablesTheme({ name: 'inquest' });
const highlighter = createHighlighterCore({
  themes: [theme],
  engine: createJavaScriptRegexEngine({ forgiving: true }),
});

export type Token = { content: string; color?: string };
export type HighlightRequest = { code: string; language: Language };
export type HighlightReply = { lines: Token[][] } | { problem: string };

/** The first line also pays for compiling its grammar, so Shiki's own half second would leave it half coloured. */
const LINE_TIME_MS = 20_000;

async function tokenize(code: string, lang: Language): Promise<Token[][]> {
  const shiki = await highlighter;
  await shiki.loadLanguage(GRAMMARS[lang]);
  return shiki.codeToTokensBase(code, {
    lang,
    theme: 'inquest',
    tokenizeMaxLineLength: 500,
    tokenizeTimeLimit: LINE_TIME_MS,
  });
}

async function answer({ code, language }: HighlightRequest): Promise<HighlightReply> {
  try {
    const lines = await tokenize(code, language);
    const inner = language === 'shellscript' && heredocOf(code);
    if (!inner) return { lines };
    const program = await tokenize(inner.code, inner.language);
    return { lines: lines.toSpliced(inner.index, program.length, ...program) };
  } catch (error) {
    return { problem: String(error) };
  }
}

self.onmessage = async ({ data, ports: [port] }: MessageEvent<HighlightRequest>) =>
  port?.postMessage(await answer(data));
