export { SignInPage as default } from '@/identity/sign-in-page';
