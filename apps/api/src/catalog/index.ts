export { CatalogModule } from './catalog.module.js';
export { refuseErrors } from './modules/approve-draft.js';
export { showDraft } from './modules/show-draft.js';
export { currentSpec, currentSpecs, specOfRevision } from './modules/spec-revisions.js';
export { ensureSupplier, supplierKey } from './suppliers/suppliers.js';
