export { examples } from '../jest/examples';
