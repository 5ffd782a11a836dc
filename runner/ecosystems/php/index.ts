import type { Ecosystem } from '../ecosystem';
import { phpProject } from './project';

export const php: Ecosystem = {
  name: 'php',
  project: phpProject,
};
