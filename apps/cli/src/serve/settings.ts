import type { S3Settings, Services } from '@panelgate/backbone';
import { Refusal } from '@panelgate/contracts';

export type Settings = Omit<Services, 'dataDir' | 'databaseUrl'> & { databaseUrl?: string | undefined };

const read = (variable: string): string | undefined => process.env[variable]?.trim() || undefined;

function badSetting(message: string): Refusal {
  return new Refusal('invalid', 'bad-setting', message);
}

export function wholeNumberSetting(variable: string, least: number): number | undefined {
  const text = read(variable);
  if (text === undefined) return undefined;
  if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
  throw badSetting(`${variable} must be a whole number from ${least}.`);
}

function s3Settings(): S3Settings | undefined {
  const url = read('PANELGATE_S3_URL');
  if (!url) return undefined;
  if (!URL.canParse(url) || !/^https?:\/\/[^/@]+\/[^/]/.test(url))
    throw badSetting('PANELGATE_S3_URL must look like https://host:port/bucket.');
  const [accessKey, secretKey] = [read('PANELGATE_S3_ACCESS_KEY'), read('PANELGATE_S3_SECRET_KEY')];
  if (!accessKey || !secretKey)
    throw badSetting('PANELGATE_S3_URL needs PANELGATE_S3_ACCESS_KEY and PANELGATE_S3_SECRET_KEY.');
  return { url, accessKey, secretKey, region: read('PANELGATE_S3_REGION') ?? 'us-east-1' };
}

/** From the environment, since arguments would show a password to every user of the machine. */
export function readSettings(demo: boolean): Settings {
  const reserve = wholeNumberSetting('PANELGATE_DISK_RESERVE_MB', 0);
  const reserveBytes = reserve === undefined ? undefined : reserve * 2 ** 20;
  // The demo ignores every outside service, so that it can never touch real records.
  if (demo) return { reserveBytes };
  return {
    reserveBytes,
    databaseUrl: read('DATABASE_URL'),
    redisUrl: read('REDIS_URL'),
    redisPrefix: read('PANELGATE_REDIS_PREFIX'),
    s3: s3Settings(),
  };
}
