import type { Logger, Services } from '@panelgate/backbone';

/** How this API process was started. A class, so that it can be injected by type. */
export abstract class ApiConfig {
  abstract readonly services: Services;
  abstract readonly logger: Logger;
  /** A demo plant: everything in it is marked as simulated. */
  abstract readonly demo: boolean;
  /** The exported dashboard. Without it only the API is served. */
  abstract readonly dashboardDir?: string | undefined;
}
