export { ScorecardPage as default } from '@/suppliers/scorecard-page';
