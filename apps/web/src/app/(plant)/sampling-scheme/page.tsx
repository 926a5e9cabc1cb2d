export { SchemePage as default } from '@/sampling/scheme-page';
