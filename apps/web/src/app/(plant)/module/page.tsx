export { ModulePage as default } from '@/modules/module-page';
