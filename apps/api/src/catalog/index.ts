export { CatalogModule } from './catalog.module.js';
export { refuseErrors } from './modules/approve-draft.js';
export { partNumbersOf, type PartNumberView } from './modules/part-numbers.js';
export { showDraft } from './modules/show-draft.js';
export { currentSpec, findCurrent, moduleResolver, specOfRevision } from './modules/spec-revisions.js';
export { mendSupplierKeys, type SupplierChange } from './suppliers/merge-suppliers.js';
export { ensureSupplier, supplierKey, supplierResolver } from './suppliers/suppliers.js';
