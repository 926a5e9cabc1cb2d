export type { ApiConfig } from './config.js';
export { describeApiOffline } from './create-api.js';
export { issueToken } from './identity/issue-token.js';
export { localRigToken } from './rigs/register-rig.js';
export { type RunningApi, startApi } from './start-api.js';
