export { RequestsPage as default } from '@/lab/requests/requests-page';
