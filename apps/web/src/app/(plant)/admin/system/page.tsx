export { SystemPage as default } from '@/system/system-page';
