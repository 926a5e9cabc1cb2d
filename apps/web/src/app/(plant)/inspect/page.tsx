export { InspectPage as default } from '@/inspect/inspect-page';
