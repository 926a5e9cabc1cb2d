export { SupplierPage as default } from '@/suppliers/supplier-page';
