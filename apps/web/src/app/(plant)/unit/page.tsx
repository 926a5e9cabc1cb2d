export { UnitPage as default } from '@/units/unit-page';
