export { TestPage as default } from '@/lab/test/test-page';
