import { readFileSync } from 'node:fs';

const TUNABLE = 'glibc.malloc.hugetlb';

function givesHugePagesOnRequest(): boolean {
  try {
    return readFileSync('/sys/kernel/mm/transparent_hugepage/enabled', 'utf8').includes('[madvise]');
  } catch {
    return false;
  }
}

/**
 * The environment for a process that decodes photos, or null where this one's will do. Each photo is tens of megabytes
 * of fresh memory, and taking that in small pages can cost a quarter of the time. glibc reads the setting only at the start.
 */
export function hugePageEnvironment(): NodeJS.ProcessEnv | null {
  const { GLIBC_TUNABLES: tunables } = process.env;
  if (tunables?.includes(TUNABLE) || !givesHugePagesOnRequest()) return null;
  return { ...process.env, GLIBC_TUNABLES: [tunables, `${TUNABLE}=1`].filter(Boolean).join(':') };
}
