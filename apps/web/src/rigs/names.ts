import { useTranslations } from 'next-intl';

/** The agent's words are open-ended, so one that the catalogue lacks is shown as it is. */
function useNames(prefix: string): (name: string) => string {
  const t = useTranslations();
  return (name) => {
    const key = `${prefix}.${name}` as Parameters<typeof t.has>[0];
    return /^[a-z-]+$/.test(name) && t.has(key) ? String(t.raw(key)) : name;
  };
}

export const usePatternName = (): ((name: string) => string) => useNames('common.patterns');
export const useTargetName = (): ((name: string) => string) => useNames('rigs.targets');
export const useActionName = (): ((name: string) => string) => useNames('rigs.actions');
export const useQuantityName = (): ((name: string) => string) => useNames('rigs.quantities');
