export { RunPage as default } from '@/rigs/run-page';
