import type { LostFile } from '@panelgate/api/operations';

const KINDS: Record<string, string> = {
  photo: 'the photo',
  preview: 'the preview of',
  'finding-photo': 'the photo of a finding of the kind',
  attachment: 'the attachment',
  'lab-report': 'the signed report of lab request',
  record: 'a file of the table',
};

const PROBLEMS: Record<LostFile['problem'], string> = {
  missing: 'Missing',
  altered: 'Altered',
  unreadable: 'Unreadable',
};

function ownerInWords({ kind, name, serial, lotNumber }: LostFile['neededBy'][number]): string {
  return `${KINDS[kind]} ${name}${serial ? ` of unit ${serial}` : ''}${lotNumber ? ` in lot ${lotNumber}` : ''}`;
}

export function lostFileInWords({ hash, problem, neededBy }: LostFile): string {
  return `${PROBLEMS[problem]}: ${neededBy.map(ownerInWords).join('; ') || 'a file that no record needs'} (${hash}).`;
}
