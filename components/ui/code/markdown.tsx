import { Component, memo, type ReactNode } from 'react';
import ReactMarkdown, { type Components } from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { FencedCode } from './diff';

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
        <FencedCode code={code} name={name} />
      </div>
    );
  },
};

/** Parsing is slow on long, odd input such as a pasted log, so past this a person's text is shown as it was typed. */
const LONGEST_NOTE = 20_000;

const AsTyped = ({ text }: { text: string }) => <p className="whitespace-pre-wrap">{text}</p>;

/** Text that is nested too deeply to render must not take the page down with it. */
class OrAsTyped extends Component<{ text: string; children: ReactNode }> {
  override state = { failed: false };
  static getDerivedStateFromError = () => ({ failed: true });
  override render = () => (this.state.failed ? <AsTyped text={this.props.text} /> : this.props.children);
}

/** Untrusted Markdown: HTML in it stays text, and nothing in it is fetched. */
export const Markdown = memo(function Markdown({ children }: { children: string }) {
  if (children.length > LONGEST_NOTE) return <AsTyped text={children} />;
  return (
    <OrAsTyped text={children}>
      <div className="prose [&_p]:whitespace-pre-line">
        <ReactMarkdown remarkPlugins={[remarkGfm]} components={COMPONENTS}>
          {children}
        </ReactMarkdown>
      </div>
    </OrAsTyped>
  );
});
