import type { Ecosystem } from '../ecosystem';
import { rubyGuards } from './guards';
import { rubyProject } from './project';

export const ruby: Ecosystem = {
  name: 'ruby',
  project: rubyProject,
  guards: rubyGuards,
};
