export { RequestsPage as default } from '@/corrective-actions/requests-page';
