export { RespondPage as default } from '@/corrective-actions/respond-page';
