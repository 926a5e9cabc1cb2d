import { dirname, resolve } from 'node:path';
import { decodeUnicode, messageOf, parseInput, invalidInput } from '@panelgate/contracts';
import { benchSchema } from '@panelgate/rig';
import { parse } from 'yaml';
import { z } from 'zod';
import { chambersSchema } from './chambers/index.js';

export const MAX_RIG_FILE_BYTES = 2 ** 20;

/** Everything that an agent may touch or run is named here, and nowhere else. */
export const rigFileSchema = z
  .strictObject({
    server: z
      .strictObject({
        url: z.url({ protocol: /^https?$/ }),
        /** Or the environment variable PANELGATE_RIG_TOKEN. */
        token: z.string().trim().min(1).optional(),
      })
      .optional(),
    /** How long the API or a manual-control page may be silent before the panel is powered down. */
    lostAfterMs: z.int().min(1000).max(60_000).default(5000),
    stateDir: z.string().min(1).optional(),
    bench: benchSchema.optional(),
    chambers: chambersSchema.default([]),
  })
  .refine(({ bench, chambers }) => bench !== undefined || chambers.length > 0, 'needs a bench or chambers');
export type RigFile = z.infer<typeof rigFileSchema> & { stateDir: string };

function parseYaml(text: string, path: string): unknown {
  try {
    return parse(text.replace(/\r\n?/g, '\n'), { merge: true, logLevel: 'error' });
  } catch (error) {
    const cause = messageOf(error).split('\n')[0]?.replace(/:$/, '');
    throw invalidInput(`${path} is not valid YAML or JSON: ${cause}.`);
  }
}

/** YAML or JSON. Its folders are relative to the file itself. */
export function parseRigFile(bytes: Uint8Array, path: string): RigFile {
  const file = parseInput(rigFileSchema, parseYaml(decodeUnicode(bytes, path), path), path);
  const beside = (folder: string): string => resolve(dirname(path), folder);
  const camera = file.bench?.camera;
  if (camera?.model === 'folder') camera.folder = beside(camera.folder);
  if (camera?.calibration) camera.calibration = beside(camera.calibration);
  return { ...file, stateDir: beside(file.stateDir ?? `${resolve(path)}.state`) };
}
