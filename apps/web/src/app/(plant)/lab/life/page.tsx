export { LifePage as default } from '@/lab/life/life-page';
