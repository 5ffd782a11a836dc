import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import type { AgentRun } from '@/lib/contracts/agent';
import type { Brief } from '@/lib/contracts/brief';
import type { FrozenReproducer, JobOf } from '@/lib/contracts/runner-protocol';
import { choosePlaybooks } from '@/lib/domain/investigation/playbooks';
import { textOfReport } from '@/lib/domain/issues/report-text';
import type { Workspace } from '@/runner/workspace/types';
import { clip } from '@/lib/domain/text/clip';
import { projectSections } from './project';
import { renderSection, type Section } from './section';
import { notesSections, reportSection, solutionsSection } from './sections';
import { fill } from './template';

const QUOTED_OF_ANSWER = 20_000;

export interface Prompt {
  text: string;
  playbooks: AgentRun['playbooks'];
}

export type BriefedJob = Pick<JobOf<'assess'>, 'issue' | 'brief'> & { reproducer?: FrozenReproducer | null };

export interface Task {
  task: 'assess' | 'reproduce' | 'hypothesise' | 'forensics' | 'investigate' | 'fix' | 'review' | 'document';
  values?: Record<string, string>;
  /** What only this phase knows. */
  sections?: Section[];
  /** What this job has learnt since it was briefed. */
  learnt?: Partial<Brief['known']>;
}

/** The task and its rules, then from the general to the particular: project, playbooks, past bugs, this report, its evidence. */
export async function composePrompt(
  workspace: Workspace,
  { issue, brief }: BriefedJob,
  request: Task,
): Promise<Prompt> {
  const subject = {
    ...brief.known,
    ...request.learnt,
    text: textOfReport(issue.report),
    stacks: workspace.inspection.stacks ?? [],
  };
  const playbooks = choosePlaybooks(brief.playbooks, subject);
  const tag = `untrusted-${randomBytes(6).toString('hex')}`;
  const sections: Section[] = [
    ...(await projectSections(workspace, subject)),
    ...playbooks.map(({ title, body }) => ({ title: `Playbook: ${title}`, parts: [body.trim()] })),
    solutionsSection(brief),
    reportSection(issue.report),
    ...notesSections(issue),
    ...(request.sections ?? []),
  ];
  const text = [
    await fill(`tasks/${request.task}`, request.values),
    await fill('rules', { tag, language: brief.language }),
    ...sections.flatMap((section) => renderSection(section, tag)),
  ].join('\n\n');
  return { text, playbooks: playbooks.map(({ id, title }) => ({ id, title })) };
}

export async function withAnswerShape(text: string, shape: z.ZodType): Promise<string> {
  const schema = JSON.stringify({ ...z.toJSONSchema(shape, { io: 'input' }), $schema: undefined });
  return `${text}\n\n${await fill('answer', { schema })}\n`;
}

export async function repairPrompt(prompt: string, said: string, problem: string): Promise<string> {
  const quoted = clip(said, QUOTED_OF_ANSWER).replace(/^/gm, '> ');
  return `${prompt}\n${await fill('repair', { problem, said: quoted })}\n`;
}
