export { SchemesPage as default } from '@/sampling/schemes-page';
