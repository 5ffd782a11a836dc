/** What an agent is told of the project: its commands, conventions and specs, all as of the base commit. */
import { COMMAND_NAMES } from '@/lib/contracts/project-config';
import type { Subject } from '@/lib/domain/investigation/playbooks';
import { similarity, wordsOf } from '@/lib/domain/text/words';
import { findGuides } from '@/runner/workspace/detect/guides';
import type { Workspace } from '@/runner/workspace/types';
import { bullets, data, type Section } from './section';

const CONVENTIONS = { quoted: 8, length: 6000 };
const SPECS = { read: 60, quoted: 3, length: 6000 };

function commandsSection({ config, inspection }: Workspace): Section {
  const commands = COMMAND_NAMES.flatMap((name) =>
    name !== 'setup' && config[name] ? [`${name}: ${config[name]}`] : [],
  );
  const services = [
    ...config.services.map(({ name, ready }) => `${name} (${ready})`),
    ...(config.app ? [`the app (${config.app.ready}), for reproducers`] : []),
  ];
  return {
    title: 'The project',
    parts: [
      `Its dependencies are installed and it is built.${inspection.languages.length > 0 ? ` It is written in ${inspection.languages.join(', ')}.` : ''}`,
      ...(commands.length > 0 ? [`Its commands run in the folder "${config.workdir}":`, data(bullets(commands))] : []),
      ...(services.length > 0 ? ['The runner starts these beside a command:', data(bullets(services))] : []),
      config.guidance && `The team’s guidance:\n\n${config.guidance}`,
    ],
  };
}

export async function projectSections(
  workspace: Workspace,
  { text, files }: Pick<Subject, 'text' | 'files'>,
): Promise<Section[]> {
  const { repository, base, config } = workspace;
  const guides = findGuides(await repository.listFiles(base), [`${config.workdir}/`, ...files]);
  const read = (paths: string[]) =>
    Promise.all(paths.map(async (path) => ({ path, body: (await repository.readFile(base, path)) ?? '' })));
  const conventions = await read(guides.conventions.slice(0, CONVENTIONS.quoted));
  const gist = wordsOf(`${text} ${files.join(' ')}`);
  const specs = (await read(guides.specs.slice(0, SPECS.read)))
    .map((spec) => ({
      ...spec,
      score: similarity(gist, wordsOf(`${spec.path} ${spec.body.slice(0, 4 * SPECS.length)}`)),
    }))
    .sort((a, b) => b.score - a.score);
  const others = specs.slice(SPECS.quoted).map(({ path }) => path);
  return [
    commandsSection(workspace),
    {
      title: 'Its conventions, for the style of code and tests only',
      parts: conventions.map(({ path, body }) => data(`${path}\n\n${body}`, CONVENTIONS.length)),
    },
    {
      title: 'Its specs and decision records, nearest to the report first',
      parts: [
        ...specs.slice(0, SPECS.quoted).map(({ path, body }) => data(`${path}\n\n${body}`, SPECS.length)),
        others.length > 0 && data(`There are also:\n${bullets(others)}`),
      ],
    },
  ];
}
