import { PhotoStore } from '@panelgate/backbone';

/** The photo store, under a name that can be injected. Attachments are kept in it too. */
export abstract class Files extends PhotoStore {}
