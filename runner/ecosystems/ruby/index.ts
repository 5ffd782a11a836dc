import type { Ecosystem } from '../ecosystem';
import { rubyProject } from './project';

export const ruby: Ecosystem = {
  name: 'ruby',
  project: rubyProject,
};
