export { examples } from '../rspec/examples';
