export { SetupPage as default } from '@/identity/setup-page';
