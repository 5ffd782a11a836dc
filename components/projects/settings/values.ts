/** A project's settings as its form holds them, and back. */
import type { Project } from '@/lib/contracts/project';
import type { ProjectConfig } from '@/lib/contracts/project-config';
import { numbersOf, textsOf } from './numbers';

/** Empty leaves the choice to `.inquest.yml` or the default. */
export type Switch = '' | 'true' | 'false';

const switchOf = (value: boolean | undefined): Switch => (value === undefined ? '' : `${value}`);
// A draft that a browser kept may lack a field.
const numberOf = (text = '') => (text.trim() ? Number(text) : undefined);
const filled = (row: Record<string, string>) => Object.values(row).some((value) => value.trim() !== '');
const unlessEmpty = <Items extends object>(items: Items) => (Object.keys(items).length > 0 ? items : undefined);

export function valuesOf(project: Pick<Project, 'name' | 'repoUrl' | 'branch' | 'settings'>) {
  const { name, repoUrl, branch, settings } = project;
  const { workdir, testReport, guidance, env, services, app, timeouts, network, parallel, ...rest } = settings;
  const { memoryMb, tmpMb, processes, diskMb, ...commands } = rest;
  return {
    name,
    repoUrl,
    branch: branch ?? '',
    /** Only the commands that are set here. An empty one means that there is none. */
    commands,
    workdir: workdir ?? '',
    testReport: testReport ?? '',
    guidance: guidance ?? '',
    env: Object.entries(env ?? {}).map(([variable, value]) => ({ name: variable, value })),
    services: services ?? [],
    app: app ?? { command: '', ready: '' },
    timeouts: textsOf(timeouts),
    memoryMb: String(memoryMb ?? ''),
    tmpMb: String(tmpMb ?? ''),
    processes: String(processes ?? ''),
    diskMb: String(diskMb ?? ''),
    network: switchOf(network),
    parallel: switchOf(parallel),
  };
}
export type SettingsValues = ReturnType<typeof valuesOf>;

/** What is left empty is left out, so that the repository's own file and detection still decide it. */
export function settingsOf(values: SettingsValues): ProjectConfig {
  return {
    ...values.commands,
    workdir: values.workdir.trim() || undefined,
    testReport: values.testReport.trim() || undefined,
    guidance: values.guidance || undefined,
    env: unlessEmpty(Object.fromEntries(values.env.filter(filled).map(({ name, value }) => [name, value]))),
    services: unlessEmpty(values.services),
    app: filled(values.app) ? values.app : undefined,
    timeouts: unlessEmpty(numbersOf(values.timeouts)),
    memoryMb: numberOf(values.memoryMb),
    tmpMb: numberOf(values.tmpMb),
    processes: numberOf(values.processes),
    diskMb: numberOf(values.diskMb),
    network: values.network ? values.network === 'true' : undefined,
    parallel: values.parallel ? values.parallel === 'true' : undefined,
  };
}
