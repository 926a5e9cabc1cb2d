import { planLot } from '@panelgate/sampling';
import { currentSpec } from '../../catalog/index.js';
import { type Change, toJson } from '../../platform/index.js';
import { lockScheme, refreshSwitching } from './switching/refresh-switching.js';
import { type SamplingSettings, settingsOf, termsOf } from './terms.js';

const ANY_LOT_SIZE = 1000;

/** Applies to lots received from now on. */
export async function changeSettings(change: Change, schemeId: string, settings: SamplingSettings): Promise<void> {
  const scheme = await lockScheme(change.tx, schemeId);
  const { spec } = await currentSpec(change.tx, scheme.moduleId);
  // A combination with no table is refused now, not at the dock.
  planLot({ ...termsOf(spec, settings), lotSize: ANY_LOT_SIZE });
  await change.tx.samplingScheme.update({ where: { id: schemeId }, data: { settings: toJson(settings) } });
  const details = { supplierId: scheme.supplierId, moduleId: scheme.moduleId, ...settings, before: settingsOf(scheme) };
  change.audit({ action: 'sampling.settings-changed', subject: 'sampling-scheme', subjectId: schemeId, details });
  await refreshSwitching(change, schemeId);
}
