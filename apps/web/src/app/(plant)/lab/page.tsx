export { PlanPage as default } from '@/lab/plan/plan-page';
