/** A forge acts on some text: it notifies, closes issues and runs commands. Other people's words must do none of that. */
import type { Nodes } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';

/** It has no width, so the text reads as it did. */
const JOINER = '\u2060';

const CLOSING =
  /(?<![a-z])(clos(?:e[sd]?|ing)|fix(?:e[sd]|ing)?|resolv(?:e[sd]?|ing)|implement(?:s|ed|ing)?|reopen(?:s|ed)?)(?=[\s:*_\\[<]{1,20}(?:issues?\s{1,20})?(?:[\w./-]{0,200}\\?[#!]\d|GH-\d|https?\\?:))/gi;
const MENTION = /(?<![a-z\d])@(?=\\?[\w.])/gi;
const QUICK_ACTION = /^( {0,3})\/(?=[a-z])/gim;

const parser = unified().use(remarkParse).use(remarkGfm);

const codeIn = (node: Nodes): Nodes[] =>
  node.type === 'code' || node.type === 'inlineCode' ? [node] : 'children' in node ? node.children.flatMap(codeIn) : [];

export const defuseClosing = (text: string) => text.replace(CLOSING, `$1${JOINER}`);
const defuseProse = (text: string) => text.replace(MENTION, `@${JOINER}`).replace(QUICK_ACTION, `$1${JOINER}/`);

/** For a title. */
export const defuseText = (text: string) => defuseProse(defuseClosing(text));

/** Code keeps its `@`, which no forge reads there. GitLab does find closing words in code. */
export function defuseMarkdown(markdown: string): string {
  let [defused, from] = ['', 0];
  for (const { position } of codeIn(parser.parse(markdown))) {
    const [start = from, end = from] = [position?.start.offset, position?.end.offset];
    defused += defuseProse(markdown.slice(from, start)) + markdown.slice(start, end);
    from = end;
  }
  return defuseClosing(defused + defuseProse(markdown.slice(from)));
}
