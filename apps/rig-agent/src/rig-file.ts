import { z } from 'zod';

/** Everything that an agent may touch or run is named here, and nowhere else. */
export const rigFileSchema = z.strictObject({
  server: z
    .strictObject({
      url: z.url({ protocol: /^https?$/ }),
      /** Or the environment variable PANELGATE_RIG_TOKEN. */
      token: z.string().min(1).optional(),
    })
    .optional(),
  /** Relative to the rig file. */
  stateDir: z.string().min(1).optional(),
});
export type RigFile = z.infer<typeof rigFileSchema>;
