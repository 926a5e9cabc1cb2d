import { FILLER } from './floor.js';

const ALL = 'pageSize=500';

/**
 * What the API says of every record in the plant, by path.
 * @param {import('./client.js').Client} client
 */
export async function readAnswers(client) {
  /** @type {Record<string, import('./client.js').Json>} */
  const answers = {};
  const read = async (/** @type {string} */ path) => (answers[path] = await client.get(path));

  for (const { id } of (await read(`/lots?${ALL}`)).items) {
    const { units } = await read(`/lots/${id}`);
    for (const part of ['stock', 'corrections']) await read(`/lots/${id}/${part}`);
    for (const unit of units) if (!FILLER.test(unit.serial)) await read(`/units/${unit.id}`);
  }
  for (const list of ['/rig-runs', '/sampling-schemes', '/corrective-actions']) {
    for (const { id } of (await read(`${list}?${ALL}`)).items) await read(`${list}/${id}`);
  }
  for (const { id } of (await client.get(`/lab/requests?${ALL}`)).items) {
    for (const test of (await read(`/lab/requests/${id}`)).tests) await read(`/lab/tests/${test.id}`);
  }
  for (const path of [`/nonconformances?${ALL}`, '/reports/suppliers', '/webhooks', '/users']) await read(path);
  return answers;
}
