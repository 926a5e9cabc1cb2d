import { isCaptureFile } from '@panelgate/contracts';
import { type ReactNode, useState } from 'react';
import { z } from 'zod';
import { DropArea, type DropAreaProps, type DroppedFile } from '@/kit/drop-area';
import { PracticeWarning } from '@/lots/practice';
import type { Lot } from '@/lots/use-lot';

const simulatedSchema = z.object({ simulated: z.literal(true) });

async function saysSimulated({ file }: DroppedFile): Promise<boolean> {
  try {
    return simulatedSchema.safeParse(JSON.parse(await file.text())).success;
  } catch {
    // The server refuses such a file, and says why.
    return false;
  }
}

/** A place to drop photos, which asks before it passes simulated ones on to a real lot. */
export function PhotoDrop({ lot, onFiles, ...area }: DropAreaProps & { lot: Lot }): ReactNode {
  const [held, hold] = useState<DroppedFile[]>();
  const take = async (files: DroppedFile[]): Promise<void> => {
    const captures = lot.simulated ? [] : files.filter(({ path }) => isCaptureFile(path));
    if ((await Promise.all(captures.map(saysSimulated))).includes(true)) hold(files);
    else onFiles(files);
  };
  return (
    <>
      <DropArea {...area} onFiles={(files) => void take(files)} />
      {held && (
        <PracticeWarning
          lotNumber={lot.lotNumber}
          cause="photos"
          onConfirm={() => {
            hold(undefined);
            onFiles(held);
          }}
          onClose={() => hold(undefined)}
        />
      )}
    </>
  );
}
