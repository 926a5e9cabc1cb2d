import { Group } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { Schemas } from '@/api/client';

type Unit = Pick<Schemas['UnitLine'], 'id' | 'verdict'> & { breaks?: string[] };

function Thumbnail({ src }: { src: string }): ReactNode {
  const [missing, setMissing] = useState(false);
  if (missing) return null;
  return (
    <img
      src={src}
      alt=""
      loading="lazy"
      width={56}
      height={42}
      style={{ borderRadius: 4, flex: 'none' }}
      onError={() => setMissing(true)}
    />
  );
}

/** A unit's verdict in a list, with a picture of its worst finding where a photo shows one. */
export function WithThumbnail({
  unit: { id, verdict, breaks = [] },
  children,
}: {
  unit: Unit;
  children: ReactNode;
}): ReactNode {
  // A browser asks again only for a new address.
  const src = `/api/v1/units/${id}/thumbnail?for=${verdict}-${breaks.length}`;
  return (
    <Group gap="xs" wrap="nowrap">
      {children}
      {verdict && verdict !== 'pass' && <Thumbnail key={src} src={src} />}
    </Group>
  );
}
