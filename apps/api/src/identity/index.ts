export { issueSetupToken } from './first-admin.js';
export { IdentityModule } from './identity.module.js';
export { issueToken } from './issue-token.js';
export { SESSION_COOKIE } from './sessions.js';
export { ShownAccounts } from './shown-accounts.js';
export {
  confirmSigner,
  credentialsSchema,
  sign,
  signatureSchema,
  signaturesOf,
  type Signer,
  type Signing,
} from './signatures.js';
export { createToken, replaceSecret, revokeToken } from './tokens.js';
export { actorOf, createUser } from './users.js';
