export type { ApiConfig } from './platform/index.js';
export { describeApiOffline } from './create-api.js';
export { issueToken } from './identity/index.js';
export { localRigToken } from './rigs/index.js';
export { type RunningApi, startApi } from './start-api.js';
