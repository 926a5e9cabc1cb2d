export { NonconformancesPage as default } from '@/nonconformances/nonconformances-page';
