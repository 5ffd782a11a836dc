import clsx from 'clsx';
import { Square, SquareCheck, TriangleAlert } from 'lucide-react';
import { FencedCode } from '@/components/ui/code/diff';
import { Markdown } from '@/components/ui/code/markdown';
import { Prose, Sentence } from '@/components/ui/sentence';
import type { Block } from '@/lib/contracts/report-document';

type Of<Type extends Block['type']> = { block: Extract<Block, { type: Type }> };

export function Warning({ children }: { children: string }) {
  return (
    <p className="flex break-inside-avoid gap-2.5 rounded-lg bg-warn-soft px-3 py-2.5">
      <TriangleAlert role="img" aria-label="Warning" className="mt-1 text-warn" />
      <Prose as="span" className="min-w-0">
        {children}
      </Prose>
    </p>
  );
}

function Facts({ block }: Of<'facts'>) {
  return (
    <dl className="space-y-1.5 text-sm">
      {block.facts.map(({ name, value }, index) => (
        <div key={index} className="grid break-inside-avoid gap-x-4 sm:grid-cols-[11rem_minmax(0,1fr)]">
          <dt className="text-muted">{name}</dt>
          <Prose as="dd" className="min-w-0">
            {value}
          </Prose>
        </div>
      ))}
    </dl>
  );
}

function List({ block: { ordered, items } }: Of<'list'>) {
  const Tag = ordered ? 'ol' : 'ul';
  return (
    <Tag className={clsx('space-y-1 pl-5 text-sm marker:text-muted', ordered ? 'list-decimal' : 'list-disc')}>
      {items.map(({ label, text }, index) => (
        <li key={index} className="break-inside-avoid">
          {label && (
            <strong className="font-semibold">
              <Sentence>{/[?.:]$/.test(label) ? `${label} ` : `${label}: `}</Sentence>
            </strong>
          )}
          <Sentence>{text}</Sentence>
        </li>
      ))}
    </Tag>
  );
}

function Checklist({ block }: Of<'checklist'>) {
  return (
    <ul className="space-y-1 text-sm">
      {block.items.map(({ done, text }, index) => {
        const Box = done ? SquareCheck : Square;
        return (
          <li key={index} className="flex break-inside-avoid gap-2">
            <Box
              role="img"
              aria-label={done ? 'Done' : 'Not done'}
              className={clsx('mt-0.5', done ? 'text-good' : 'text-muted')}
            />
            <Prose as="span" className="min-w-0">
              {text}
            </Prose>
          </li>
        );
      })}
    </ul>
  );
}

function ReportBlock({ block }: { block: Block }) {
  switch (block.type) {
    case 'text':
      return <Prose>{block.text}</Prose>;
    case 'warning':
      return <Warning>{block.text}</Warning>;
    case 'facts':
      return <Facts block={block} />;
    case 'list':
      return <List block={block} />;
    case 'checklist':
      return <Checklist block={block} />;
    case 'code':
      return <FencedCode code={block.code} name={block.language} />;
    case 'quote':
      return (
        <blockquote className="border-l-2 border-line-strong pl-4">
          <Markdown>{block.markdown}</Markdown>
        </blockquote>
      );
  }
}

export function ReportBlocks({ blocks }: { blocks: Block[] }) {
  return blocks.map((block, index) => <ReportBlock key={index} block={block} />);
}
