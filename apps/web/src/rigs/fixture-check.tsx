import { Checkbox } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { Warnings } from './statuses';
import type { Bench } from './use-rig';

/**
 * No instrument can tell which fixture is fitted, and another module's voltages would destroy the panel. So where a
 * real bench has several, the operator confirms it, and again whenever the module changes.
 */
export function FixtureCheck({ bench, module }: { bench: Bench; module: string | undefined }): ReactNode {
  const t = useTranslations('rigs');
  const [confirmed, setConfirmed] = useState<string>();
  if (!module) return null;
  return (
    <>
      <Warnings warnings={bench.fixtures.find((fixture) => fixture.module === module)?.warnings ?? []} />
      {!bench.simulated && bench.fixtures.length > 1 && (
        <Checkbox
          required
          size="md"
          label={t('fixtureFitted', { module })}
          checked={confirmed === module}
          onChange={({ target }) => setConfirmed(target.checked ? module : undefined)}
        />
      )}
    </>
  );
}
