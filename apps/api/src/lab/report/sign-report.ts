import { Refusal } from '@panelgate/contracts';
import { sign, type Signer } from '../../identity/index.js';
import type { Files } from '../../platform/index.js';
import type { LabChange } from '../lab-change.js';
import { unsignedRequest } from '../requests/request-tests.js';
import { showRequest } from '../requests/show-request.js';
import { renderLabReport } from './lab-report.js';

/** Signs a finished request. The PDF is made now and kept, so that no later release can change what was signed. */
export async function signReport(
  change: LabChange,
  files: Files,
  id: string,
  signer: Signer,
  reason?: string,
): Promise<void> {
  const { tx } = change;
  const { lotId } = await unsignedRequest(tx, id);
  const { code, outcome, openCount, tests, assumptions } = await showRequest(tx, id);
  if (openCount > 0 || outcome === 'open' || outcome === 'cancelled') {
    throw new Refusal(
      'conflict',
      'tests-unfinished',
      'A report can be signed once every test is concluded or cancelled, and at least one concluded.',
    );
  }
  const content = {
    request: code,
    outcome,
    assumptions,
    tests: tests.map((test) => ({ id: test.id, title: test.definition.title, status: test.status })),
  };
  await sign(change, signer, {
    subject: 'lab-request',
    subjectId: id,
    meaning: `lab-${outcome}`,
    reason,
    content,
    lotId,
  });
  const { hash: reportHash } = await files.put(await renderLabReport(tx, id, change.now));
  await tx.labRequest.update({ where: { id }, data: { reportHash } });
  change.audit({
    action: 'lab-request.reported',
    subject: 'lab-request',
    subjectId: id,
    lotId,
    details: { request: code, outcome, reportHash },
  });
}
