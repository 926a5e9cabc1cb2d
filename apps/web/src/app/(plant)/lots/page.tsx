export { LotsPage as default } from '@/lots/lots-page';
