export { Trail as default } from '@/components/history/documents/trail';
