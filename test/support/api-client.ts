export interface Answer {
  status: number;
  headers: Headers;
  /** Parsed where it is JSON, else the bytes. */
  // oxlint-disable-next-line typescript/no-explicit-any -- tests assert on its shape
  body: any;
}

export interface NamedBytes {
  name: string;
  bytes: Uint8Array | string;
}

export function formOf(files: NamedBytes[]) {
  const form = new FormData();
  for (const { name, bytes } of files) form.append('files', new Blob([bytes]), name);
  return form;
}

/** Calls the API over real HTTP. A path without `/api` is under `/api/v1`. */
export function apiClient(url: string, headers: Record<string, string> = {}) {
  async function send(
    method: string,
    path: string,
    body?: unknown,
    extra: Record<string, string> = {},
  ): Promise<Answer> {
    const isJson = body !== undefined && !(body instanceof FormData);
    const response = await fetch(url + (path.startsWith('/api') ? path : `/api/v1${path}`), {
      method,
      headers: { ...(isJson && { 'content-type': 'application/json' }), ...headers, ...extra },
      body: isJson ? JSON.stringify(body) : body,
    });
    const json = response.headers.get('content-type')?.includes('json');
    return {
      status: response.status,
      headers: response.headers,
      body: json ? await response.json() : Buffer.from(await response.arrayBuffer()),
    };
  }
  /** The body of an answer that must succeed. */
  async function ok(method: string, path: string, body?: unknown) {
    const answer = await send(method, path, body);
    if (answer.status >= 300) throw new Error(`${method} ${path}: ${answer.status} ${JSON.stringify(answer.body)}`);
    return answer.body;
  }
  return {
    headers,
    send,
    get: (path: string) => ok('GET', path),
    post: (path: string, body?: unknown) => ok('POST', path, body),
    put: (path: string, body?: unknown) => ok('PUT', path, body),
    patch: (path: string, body?: unknown) => ok('PATCH', path, body),
    delete: (path: string) => ok('DELETE', path),
  };
}
export type ApiClient = ReturnType<typeof apiClient>;

export const PASSWORD = 'a password for tests';

export async function signedIn(url: string, username: string, password = PASSWORD) {
  const { status, headers, body } = await apiClient(url).send('POST', '/session', { username, password });
  if (status !== 200) throw new Error(`${username} cannot sign in: ${JSON.stringify(body)}`);
  return apiClient(url, { cookie: headers.getSetCookie()[0]!.split(';')[0]! });
}
