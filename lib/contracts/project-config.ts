import { z } from 'zod';
import { TIMEOUTS } from '@/lib/domain/defaults';
import { STACKS } from '@/lib/domain/projects/stacks';
import { Command, line, Prose, text } from './primitives';

export const COMMAND_NAMES = ['setup', 'build', 'test', 'smoke', 'lint', 'typecheck'] as const;
export type CommandName = (typeof COMMAND_NAMES)[number];

const Seconds = z.number().positive().max(86_400);
const Megabytes = z.number().int().min(1).max(100_000_000);

export const Folder = line(500).refine(
  (path) => !path.startsWith('/') && !path.split('/').includes('..'),
  'must be a folder inside the repository',
);

export const Environment = z.record(
  z.string().regex(/^[A-Za-z_]\w*$/, 'is not a valid variable name'),
  z
    .union([text(32_768), z.number(), z.boolean()])
    .transform(String)
    .pipe(z.string()),
);

/** A process started beside a run, on the sandbox's own loopback. */
export const Service = z.strictObject({
  name: line(60),
  command: Command.min(1),
  ready: Command.min(1).describe('An http:// URL that answers, tcp://HOST:PORT, or a command that exits 0.'),
});
export type Service = z.infer<typeof Service>;

/**
 * How a project is built and tested: the shape of `.inquest.yml`, and of a project's settings, which win over the file.
 * What neither names is detected. An empty command means "there is none".
 */
export const ProjectConfig = z
  .strictObject({
    workdir: Folder.describe('The folder in which commands run. Reproducers run in the repository root.'),
    setup: Command,
    build: Command,
    test: Command,
    smoke: Command,
    lint: Command,
    typecheck: Command,
    testReport: line(500).describe('A JUnit XML or TAP file, or a folder of them, that the test command writes.'),
    env: Environment,
    services: z.array(Service).max(10),
    app: Service.omit({ name: true }).describe('The application, started before each run of a reproducer.'),
    timeouts: z.partialRecord(z.enum(Object.keys(TIMEOUTS) as [keyof typeof TIMEOUTS]), Seconds),
    memoryMb: z.number().int().min(128),
    tmpMb: Megabytes.describe('The size of a command’s /tmp, and of its /dev/shm.'),
    processes: z.number().int().min(16).max(4_000_000).describe('A command’s processes and threads at once.'),
    diskMb: Megabytes.describe('What a checkout may take on disk, with all that commands write in it.'),
    network: z.boolean().describe('Lets every command reach the network, not only the set-up.'),
    parallel: z.boolean().describe('Whether runs may overlap.'),
    guidance: Prose,
  })
  .partial()
  .meta({ id: 'ProjectConfig' });
export type ProjectConfig = z.infer<typeof ProjectConfig>;

/** What a runner found in a repository. */
export const Inspection = z.object({
  branch: z.string(),
  head: z.string(),
  languages: z.array(z.string()),
  stacks: z.array(z.enum(STACKS)).optional().describe('The languages and frameworks that have playbooks.'),
  testRunner: z.string().nullable(),
  guides: z
    .object({ conventions: z.array(z.string()), specs: z.array(z.string()) })
    .optional()
    .describe('The files that say how the project is written, and what it should do.'),
  /** The commands that apply when the project's settings name none. */
  commands: z.partialRecord(
    z.enum(COMMAND_NAMES),
    z.object({ command: z.string(), source: z.enum(['file', 'detected']) }),
  ),
});
export type Inspection = z.infer<typeof Inspection>;
