export { LotPage as default } from '@/lots/lot-page';
