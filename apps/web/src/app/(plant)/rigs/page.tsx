export { RigsPage as default } from '@/rigs/rigs-page';
