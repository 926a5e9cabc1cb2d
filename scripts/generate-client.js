// Writes the types of the dashboard's API client from the built API's OpenAPI document.
import { mkdir, writeFile } from 'node:fs/promises';
import { describeApiOffline } from '@panelgate/api';
import { createLogger } from '@panelgate/backbone';
import openapiTS, { astToString } from 'openapi-typescript';

const folder = new URL('../apps/web/src/generated/', import.meta.url);
const services = { databaseUrl: '', dataDir: '' };
const document = await describeApiOffline({ services, logger: createLogger('api'), demo: true });
const types = await openapiTS(JSON.stringify(document), { defaultNonNullable: false });
await mkdir(folder, { recursive: true });
await writeFile(new URL('api.d.ts', folder), astToString(types));
