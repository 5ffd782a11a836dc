import type { Block, ReportDocument, ReportSection, Subsection } from '@/lib/contracts/report-document';
import { paragraphs } from '@/lib/domain/text/words';
import { fenced, inline, quoted } from './markdown';

function labelled(label: string | null, text: string): string {
  if (!label) return inline(text);
  const mark = text && !/[?.:]$/.test(label) ? ':' : '';
  return `**${inline(label)}${mark}** ${inline(text)}`.trimEnd();
}

export function blockToMarkdown(block: Block): string {
  switch (block.type) {
    case 'text':
      return inline(block.text);
    case 'warning':
      return `**Warning:** ${inline(block.text)}`;
    case 'facts':
      return block.facts.map(({ name, value }) => `- ${labelled(name, value)}`).join('\n');
    case 'list':
      return block.items
        .map(({ label, text }, index) => `${block.ordered ? `${index + 1}.` : '-'} ${labelled(label, text)}`)
        .join('\n');
    case 'checklist':
      return block.items.map(({ done, text }) => `- [${done ? 'x' : ' '}] ${inline(text)}`).join('\n');
    case 'code':
      return fenced(block.code, block.language);
    case 'quote':
      return quoted(block.markdown);
  }
}

const headed = (marks: string, { title, blocks }: Subsection) =>
  paragraphs(`${marks} ${inline(title)}`, ...blocks.map(blockToMarkdown));

export const bodyToMarkdown = ({ blocks, subsections }: ReportSection) =>
  paragraphs(...blocks.map(blockToMarkdown), ...subsections.map((part) => headed('###', part)));

export const sectionToMarkdown = (section: ReportSection) =>
  paragraphs(`## ${inline(section.title)}`, section.missing ? `_${section.missing}_` : bodyToMarkdown(section));

export const toMarkdown = ({ title, warnings, sections }: ReportDocument) =>
  `${paragraphs(
    `# ${inline(title)}`,
    ...warnings.map((text) => blockToMarkdown({ type: 'warning', text })),
    ...sections.map(sectionToMarkdown),
  )}\n`;
