import type { Ecosystem } from '../ecosystem';
import { makeProject } from './project';

export const make: Ecosystem = {
  name: 'make',
  project: makeProject,
};
