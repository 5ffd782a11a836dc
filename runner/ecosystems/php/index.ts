import type { Ecosystem } from '../ecosystem';
import { phpGuards } from './guards';
import { phpProject } from './project';

export const php: Ecosystem = {
  name: 'php',
  project: phpProject,
  guards: phpGuards,
};
