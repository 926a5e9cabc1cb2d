export { RequestPage as default } from '@/lab/requests/request-page';
