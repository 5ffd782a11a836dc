export { Investigation as default } from '@/components/issues/page/investigation';
