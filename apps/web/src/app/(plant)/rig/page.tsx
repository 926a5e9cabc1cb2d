export { RigPage as default } from '@/rigs/rig-page';
