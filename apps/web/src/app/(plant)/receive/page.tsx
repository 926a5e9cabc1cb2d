export { ReceivePage as default } from '@/receiving/receive-page';
