export { ImportPage as default } from '@/receiving/import/import-page';
