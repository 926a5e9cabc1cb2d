// The acts that scenes are made of, each by the role that does it on the floor.
import assert from 'node:assert/strict';
import { formOf, waitFor } from './client.js';
import { FINDINGS, MODULE } from './module.js';
import { PASSWORD } from './plant.js';

/** @typedef {import('./client.js').Json} Json */
/** @typedef {ReturnType<typeof floorOf>} Floor */
/** @typedef {(floor: Floor) => Promise<void>} Scene */

/** Ends the serial of a good unit that only fills a sample. */
export const FILLER = /-GOOD-\d+$/;

/**
 * @param {import('./plant.js').Plant} plant
 * @param {string} supplier each scene has its own, so that none moves another's switching
 */
export function floorOf(plant, supplier) {
  const { inspector, engineer } = plant;

  /** @type {(lotNumber: string, fields?: object) => Promise<Json>} */
  const receive = (lotNumber, fields) =>
    inspector.post('/lots', { supplier, module: MODULE, lotNumber, quantity: 50, ...fields });

  /** @type {(lot: Json, serial: string, findings?: object[], checks?: object[]) => Promise<Json>} */
  const inspect = (lot, serial, findings = [], checks = []) =>
    inspector.post(`/lots/${lot.id}/units`, { serial, findings, checks });

  /** @param {Json} lot gets good units until its sample is complete */
  async function fillSample(lot) {
    const { unitCount, sampleSize } = await inspector.get(`/lots/${lot.id}`);
    for (let place = unitCount + 1; place <= sampleSize; place++) await inspect(lot, `${lot.lotNumber}-GOOD-${place}`);
  }

  /** @type {(path: string, body: object) => Promise<Json>} */
  const sign = (path, body) => engineer.post(path, { ...body, password: PASSWORD });

  /** @type {(lot: Json, outcome: string, reason?: string) => Promise<Json>} */
  const decide = (lot, outcome, reason) => sign(`/lots/${lot.id}/decision`, { outcome, reason });

  /** @type {(lotNumber: string, fields?: object) => Promise<Json>} */
  async function acceptedLot(lotNumber, fields) {
    const lot = await receive(lotNumber, fields);
    await fillSample(lot);
    return decide(lot, 'accept');
  }

  /** @type {(lotNumber: string, fields?: object) => Promise<Json>} */
  async function rejectedLot(lotNumber, fields) {
    const lot = await receive(lotNumber, fields);
    await inspect(lot, `${lotNumber}-LINE`, FINDINGS.major);
    return decide(lot, 'reject');
  }

  /** @type {(lot: Json) => Promise<Json>} */
  const openNonconformance = async (lot) =>
    (await engineer.get(`/nonconformances?lotId=${lot.id}&status=open`)).items[0];

  /** @type {(lot: Json, disposition: string) => Promise<Json>} */
  const dispose = async (lot, disposition) =>
    sign(`/nonconformances/${(await openNonconformance(lot)).id}/disposition`, { disposition, reason: 'As agreed' });

  /** @type {(lot: Json, defectives: number) => Promise<Json>} */
  const finishSort = (lot, defectives) => sign(`/lots/${lot.id}/sort-result`, { defectives });

  /** @type {(lot: Json, reason: string) => Promise<Json>} */
  const reopen = (lot, reason) => sign(`/lots/${lot.id}/reopening`, { reason });

  /** @type {(record: Json, review: object) => Promise<Json>} */
  const review = (record, body) => inspector.post(`/findings/${record.id}/reviews`, body);

  /** @type {(lot: Json, serial: string, files: Parameters<typeof formOf>[0]) => Promise<Json>} */
  const upload = (lot, serial, files) => inspector.post(`/lots/${lot.id}/units/${serial}/photos`, formOf(files));

  /**
   * The unit once its analysis has ended.
   * @param {Json} unit
   * @param {string} [verdict] that the scene depends on
   */
  async function analysed({ id }, verdict) {
    const unit = await waitFor(inspector, `/units/${id}`, ({ analysis }) => /done|failed/.test(analysis.status));
    if (verdict) assert.equal(unit.verdict, verdict, `${unit.serial} is ${unit.verdict}, not ${verdict}.`);
    return unit;
  }

  /** @type {(unit: Json) => Promise<Json>} */
  const passChecks = (unit) => inspector.post(`/units/${unit.id}/inspection`, { restGood: true });

  const lots = { receive, acceptedLot, rejectedLot, decide, reopen, finishSort, openNonconformance, dispose };
  const units = { inspect, fillSample, passChecks, review, upload, analysed };
  return { ...plant, ...lots, ...units, supplier, sign };
}
