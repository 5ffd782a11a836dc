import clsx from 'clsx';
import ReactMarkdown, { type Components } from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { CodeBlock, CodeFrame } from './code-block';
import { Diff } from './diff';
import { languageNamed } from './languages';

const OUTSIDE = { target: '_blank', rel: 'noopener noreferrer nofollow', className: 'link' };

const COMPONENTS: Components = {
  // The page has the first heading.
  h1: 'h2',
  h2: 'h3',
  h3: 'h4',
  a: ({ href, children }) =>
    href ? (
      <a href={href} {...OUTSIDE}>
        {children}
      </a>
    ) : (
      children
    ),
  // Loading an image would tell its host who reads the report, and when.
  img: ({ src, alt }) => (
    <a href={typeof src === 'string' ? src : undefined} {...OUTSIDE}>
      Image{alt && `: ${alt}`}
    </a>
  ),
  input: ({ checked }) => <input type="checkbox" aria-label="Done" checked={checked} disabled className="mr-1" />,
  table: ({ children }) => (
    <div tabIndex={0} className="overflow-x-auto">
      <table>{children}</table>
    </div>
  ),
  pre({ node }) {
    const [element] = node?.children ?? [];
    if (element?.type !== 'element') return null;
    const code = element.children.map((child) => (child.type === 'text' ? child.value : '')).join('');
    const name = /language-(\w+)/.exec(String(element.properties.className))?.[1];
    return (
      <div className="my-3 first:mt-0 last:mb-0">
        {name === 'diff' ? (
          <Diff patch={code} />
        ) : (
          <CodeFrame>
            <CodeBlock label="Code" code={code} language={languageNamed(name)} />
          </CodeFrame>
        )}
      </div>
    );
  },
};

/** Untrusted Markdown: HTML in it stays text, and nothing in it is fetched. */
export function Markdown({ document, children }: { document?: boolean; children: string }) {
  return (
    <div className={clsx('prose', document ? 'prose-document text-base' : '[&_p]:whitespace-pre-line')}>
      <ReactMarkdown remarkPlugins={[remarkGfm]} components={COMPONENTS}>
        {children}
      </ReactMarkdown>
    </div>
  );
}
