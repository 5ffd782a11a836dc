/** Loaded on demand, and each grammar only when code in its language is shown. */
import { createCssVariablesTheme, createHighlighterCore } from 'shiki/core';
import { createJavaScriptRegexEngine } from 'shiki/engine/javascript';
import type { Language } from './languages';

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

export async function highlight(code: string, lang: Language) {
  const shiki = await highlighter;
  await shiki.loadLanguage(GRAMMARS[lang]);
  return shiki.codeToTokensBase(code, { lang, theme: 'inquest', tokenizeMaxLineLength: 500 });
}
