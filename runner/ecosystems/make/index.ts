import type { Ecosystem } from '../ecosystem';
import { makeGuards } from './guards';
import { makeProject } from './project';

export const make: Ecosystem = {
  name: 'make',
  project: makeProject,
  guards: makeGuards,
};
