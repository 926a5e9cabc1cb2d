export { ModulesPage as default } from '@/modules/modules-page';
