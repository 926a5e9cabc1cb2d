export { TokensPage as default } from '@/identity/tokens-page';
