export { examples } from '../mocha/examples';
