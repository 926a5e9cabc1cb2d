export { RequestPage as default } from '@/corrective-actions/request-page';
