export { NewRequestPage as default } from '@/lab/requests/new-request-page';
