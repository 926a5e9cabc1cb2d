/** @typedef {ReturnType<typeof JSON.parse>} Json */
/** @typedef {(path: string, body?: object) => Promise<Json>} Call */
/** @typedef {{ get: Call, post: Call, put: Call, patch: Call }} Client */

/** The API understood a call, and would not do it. */
export class Refused extends Error {
  /**
   * @param {string} call
   * @param {Json} problem
   */
  constructor(call, problem) {
    super(`${call}: ${problem.detail}`);
    this.code = String(problem.code);
  }
}

/**
 * Calls the API below /api/v1, and keeps the cookie of a sign-in.
 * @param {string} url
 * @param {Record<string, string>} [headers]
 * @returns {Client}
 */
export function clientOf(url, headers = {}) {
  let cookie = '';
  /** @type {(method: string) => Call} */
  const sender = (method) => async (path, body) => {
    const isJson = body !== undefined && !(body instanceof FormData);
    const response = await fetch(`${url}/api/v1${path}`, {
      method,
      headers: { cookie, ...headers, ...(isJson && { 'content-type': 'application/json' }) },
      ...(body && { body: body instanceof FormData ? body : JSON.stringify(body) }),
    });
    cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? cookie;
    const text = await response.text();
    if (response.status >= 500) throw new Error(`${method} ${path}: ${text}`);
    if (!response.ok) throw new Refused(`${method} ${path}`, JSON.parse(text));
    return text ? JSON.parse(text) : undefined;
  };
  return { get: sender('GET'), post: sender('POST'), put: sender('PUT'), patch: sender('PATCH') };
}

/** @param {{ name: string, bytes: Uint8Array | string }[]} files */
export function formOf(files) {
  const form = new FormData();
  for (const { name, bytes } of files) form.append('files', new Blob([bytes]), name);
  return form;
}

/**
 * Asks until the answer is as wanted.
 * @param {Client} client
 * @param {string} path
 * @param {(answer: Json) => unknown} isReady
 * @returns {Promise<Json>}
 */
export async function waitFor(client, path, isReady) {
  for (const deadline = Date.now() + 120_000; Date.now() < deadline;) {
    const answer = await client.get(path);
    if (isReady(answer)) return answer;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  throw new Error(`${path} did not come to the awaited state.`);
}
