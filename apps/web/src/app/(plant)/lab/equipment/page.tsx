export { EquipmentPage as default } from '@/lab/equipment/equipment-page';
