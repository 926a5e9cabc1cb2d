import { readFile } from 'node:fs/promises';
import { isIP } from 'node:net';
import { createSecureContext } from 'node:tls';
import { messageOf, Refusal } from '@panelgate/contracts';
import { InvalidArgumentError, Option } from 'commander';

export interface TlsOptions {
  tlsCert?: string | undefined;
  tlsKey?: string | undefined;
}

export function tlsOptions(): [Option, Option] {
  return [
    new Option('--tls-cert <file>', 'serve HTTPS with this PEM certificate chain').env('PANELGATE_TLS_CERT'),
    new Option('--tls-key <file>', "the certificate's PEM key").env('PANELGATE_TLS_KEY'),
  ];
}

export async function readTls({ tlsCert, tlsKey }: TlsOptions): Promise<{ cert: Buffer; key: Buffer } | undefined> {
  if (!tlsCert && !tlsKey) return undefined;
  if (!tlsCert || !tlsKey) throw new Refusal('invalid', 'bad-tls', 'HTTPS needs both --tls-cert and --tls-key.');
  try {
    const tls = { cert: await readFile(tlsCert), key: await readFile(tlsKey) };
    if (tls.cert.length === 0 || tls.key.length === 0) throw new Error('a file is empty');
    createSecureContext(tls);
    return tls;
  } catch (error) {
    throw new Refusal('invalid', 'bad-tls', `Cannot use ${tlsCert} with ${tlsKey} for HTTPS (${messageOf(error)}).`);
  }
}

function isRange(text: string): boolean {
  const [, address = '', bits] = /^([^/]+)(?:\/([1-9]\d*))?$/.exec(text) ?? [];
  return isIP(address) !== 0 && Number(bits ?? 1) <= (isIP(address) === 4 ? 32 : 128);
}

export function parseProxies(text: string): string[] {
  const proxies = text.split(/[\s,]+/).filter(Boolean);
  if (proxies.every(isRange)) return proxies;
  throw new InvalidArgumentError('Give addresses or ranges, such as 127.0.0.1,10.0.0.0/8.');
}
