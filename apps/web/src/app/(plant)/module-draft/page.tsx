export { DraftPage as default } from '@/modules/draft-page';
