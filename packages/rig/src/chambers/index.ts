import { lineOfText } from '@panelgate/contracts';
import { z } from 'zod';
import { connectionSchema, type Dial, tcpConnectionSchema } from '../transport/connection.js';
import { dialOf } from '../transport/dial.js';
import type { Link } from '../transport/link.js';
import type { Chamber } from './chamber.js';
import { Espec, especWiring } from './espec.js';
import { Modbus } from './modbus.js';
import { WatlowF4, watlowF4Wiring } from './watlow-f4.js';
import { WatlowF4t, watlowF4tWiring } from './watlow-f4t.js';

export type { Chamber, Climate } from './chamber.js';

const common = {
  /** The equipment's name in the lab. */
  name: lineOfText(100),
  connection: connectionSchema,
  /** False to only log a chamber that someone runs from its own panel. */
  control: z.boolean().default(true),
};
const unit = z.int().min(1).max(247).default(1);

export const chamberConfigSchema = z.discriminatedUnion('driver', [
  z.strictObject({ driver: z.literal('watlow-f4'), ...common, unit, ...watlowF4Wiring }),
  z.strictObject({
    driver: z.literal('watlow-f4t'),
    ...common,
    connection: tcpConnectionSchema,
    unit,
    ...watlowF4tWiring,
  }),
  z.strictObject({ driver: z.literal('espec'), ...common, ...especWiring }),
]);
export type ChamberConfig = z.infer<typeof chamberConfigSchema>;

/** An F4 on the network is behind a serial device server, which has no usual port. */
const USUAL_PORTS = { 'watlow-f4': {}, 'watlow-f4t': { port: 502 }, espec: { port: 10_001 } };

export function dialChamber({ driver, connection }: ChamberConfig): Dial {
  return dialOf(connection, { ...USUAL_PORTS[driver], baudRate: 9600 });
}

export function chamberOn(link: Link, config: ChamberConfig): Chamber {
  switch (config.driver) {
    case 'watlow-f4':
      return new WatlowF4(new Modbus(link, 'rtu', config.unit), config);
    case 'watlow-f4t':
      return new WatlowF4t(new Modbus(link, 'tcp', config.unit), config, link.clock);
    case 'espec':
      return new Espec(link, config);
  }
}
