import { panelgate } from '../../apps/cli/test/run-cli.js';

/** So that no test can reach a real plant through the caller's environment. */
export const NO_SERVICES = { DATABASE_URL: '', REDIS_URL: '', PANELGATE_S3_URL: '' };

export async function adminHeaders(dataDir: string, env: NodeJS.ProcessEnv = {}) {
  const args = ['token', 'create', '--name', 'Test', '--role', 'admin', '--data-dir', dataDir];
  const { stdout, stderr, code } = await panelgate(args, { env: { ...NO_SERVICES, ...env } });
  if (code !== 0) throw new Error(stderr);
  return { authorization: `Bearer ${stdout.trim()}` };
}
