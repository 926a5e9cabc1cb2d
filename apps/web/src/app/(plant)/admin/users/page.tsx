export { UsersPage as default } from '@/identity/users-page';
