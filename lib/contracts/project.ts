import { z } from 'zod';
import { repoUrlProblem } from '@/lib/domain/repository';
import { AgentLimits } from './agent';
import { checked, Command, Id, line, Timestamp } from './primitives';
import { Environment, Inspection, ProjectConfig } from './project-config';
import { ProjectRules, Ref } from './rules';

const RepoUrl = checked(line(2000), repoUrlProblem).describe('A git URL, or an absolute path on the runner.');
const Branch = Ref.describe('The branch to work from, if not the default one.');

/** Not part of `.inquest.yml`: a repository must not be able to spend a team's money, or send itself to a model. */
export const ProjectAgents = z.object({
  agentId: Id.nullable().describe('The coding agent that works on its issues. Null for none.'),
  reviewerId: Id.nullable().describe('The agent that reviews, if not the same one.'),
  agentLimits: AgentLimits.partial().describe('For each issue. What is left out has its default.'),
});
export type ProjectAgents = z.infer<typeof ProjectAgents>;

export const Project = z
  .object({
    id: Id,
    key: z.string().describe('The prefix of its issue keys.'),
    name: z.string(),
    repoUrl: z.string(),
    branch: z.string().nullable(),
    settings: ProjectConfig,
    ...ProjectAgents.shape,
    rules: ProjectRules,
    watch: z.object({
      head: z.string().nullable().describe('Where its branch stood when a runner last looked.'),
      at: Timestamp.nullable(),
      problem: z.string().nullable(),
      hookPath: z.string().describe('A POST to this path, with no token, says that the branch may have moved.'),
    }),
    secretNames: z.array(z.string()),
    inspecting: z.boolean(),
    inspection: Inspection.nullable(),
    problem: z.string().nullable().describe('Why the repository could not be read.'),
    issueCount: z.number().int(),
    createdAt: Timestamp,
  })
  .meta({ id: 'Project' });
export type Project = z.infer<typeof Project>;

export const NewProject = z.object({
  name: line(100),
  repoUrl: RepoUrl,
  branch: Branch.optional(),
  setupCommand: Command.optional(),
  testCommand: Command.optional(),
  settings: ProjectConfig.optional(),
  secrets: Environment.optional(),
  rules: ProjectRules.optional(),
  ...ProjectAgents.partial().shape,
});
export type NewProject = z.infer<typeof NewProject>;

export const ProjectChange = z
  .object({
    name: line(100),
    repoUrl: RepoUrl,
    branch: Branch.nullable(),
    settings: ProjectConfig.describe('Replaces the settings whole.'),
    rules: ProjectRules.describe('Replaces the rules whole.'),
    secrets: z.record(Environment.keyType, z.string().max(32_768).nullable()).describe('Null removes a secret.'),
    ...ProjectAgents.shape,
  })
  .partial();
export type ProjectChange = z.infer<typeof ProjectChange>;
