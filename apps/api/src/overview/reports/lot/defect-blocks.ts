import { centreOf, messageOf } from '@panelgate/contracts';
import type { Block, Layer, Plot, Point } from '@panelgate/documents';
import type { ModuleSpec } from '@panelgate/spec-db';
import { amount, type Files, inWords } from '../../../platform/index.js';
import { panelPlot } from '../../../supplier-quality/index.js';
import { findingText } from './finding-text.js';
import type { DefectiveUnit, LotRecord } from './lot-record.js';
import { picturesOf } from './pictures.js';

/** Each costs the decoding of several full photos. The claim package has all the others. */
const UNITS_PICTURED = 12;
const FINDINGS_LISTED = 8;

function positionsOf(defectives: DefectiveUnit[], { geometry }: ModuleSpec): Plot[] {
  const findings = defectives.flatMap(({ violations, standing }) =>
    violations.flatMap((violation) => violation.findings.flatMap((index) => standing[index]?.finding ?? [])),
  );
  const points: Point[] = [];
  const lines: Layer[] = [];
  for (const finding of findings) {
    const centre = centreOf(finding, geometry);
    if (!centre) continue;
    if (finding.kind !== 'line-defect') points.push([centre.xMm, centre.yMm]);
    else lines.push({ type: 'rule', ...(finding.orientation === 'vertical' ? { x: centre.xMm } : { y: centre.yMm }) });
  }
  if (points.length + lines.length === 0) return [];
  const layers: Layer[] = [...lines, { type: 'points', points, marker: 'cross', tone: 'bad' }];
  return [
    panelPlot('Where the defects lie, all units together', geometry.activeWidthMm, geometry.activeHeightMm, layers),
  ];
}

function findingsText({ standing }: DefectiveUnit, indexes: number[]): string {
  const listed = indexes.slice(0, FINDINGS_LISTED).flatMap((index) => {
    const record = standing[index];
    return record ? [`${index + 1}. ${findingText(record.finding)}`] : [];
  });
  const more = indexes.length - listed.length;
  return [...listed, ...(more > 0 ? [`and ${amount(more)} more`] : [])].join('\n');
}

async function pictureBlock(files: Files, unit: DefectiveUnit, spec: ModuleSpec): Promise<Block> {
  try {
    return { type: 'pictures', height: 122, items: await picturesOf(files, unit, spec.geometry) };
  } catch (error) {
    // The rest of the record is still needed, and the report itself says what it lacks.
    const cause = (error as NodeJS.ErrnoException).code ?? messageOf(error);
    return { type: 'paragraph', tone: 'bad', text: `The photos of this unit could not be read (${cause}).` };
  }
}

export async function defectBlocks(files: Files, { defectives, spec }: LotRecord): Promise<Block[]> {
  if (defectives.length === 0) return [];
  const photographed = defectives.filter(({ evidence, ownPhotos }) => evidence || ownPhotos.length > 0);
  const pictured = new Set(photographed.slice(0, UNITS_PICTURED));
  const blocks: Block[] = [
    { type: 'heading', text: 'Defective units' },
    { type: 'charts', height: 165, items: positionsOf(defectives, spec) },
  ];
  if (photographed.length > pictured.size) {
    blocks.push({
      type: 'paragraph',
      small: true,
      text: `Pictures are shown for the first ${pictured.size} of ${photographed.length} photographed units.`,
    });
  }
  for (const unit of defectives) {
    blocks.push(
      {
        type: 'heading',
        level: 2,
        text: `${unit.serial}: ${unit.standingDefect} defect${unit.purpose === 'sort' ? ', found in the sort' : ''}`,
      },
      {
        type: 'table',
        columns: [
          { header: 'Criterion', width: 1.5 },
          { header: 'Class', width: 0.6 },
          { header: 'Against the datasheet', width: 2.5 },
          { header: 'Findings', width: 2.4 },
        ],
        rows: unit.violations.map((violation) => [
          violation.section ? `${violation.title} (${violation.section})` : violation.title,
          inWords(violation.class),
          violation.message,
          findingsText(unit, violation.findings),
        ]),
      },
    );
    if (pictured.has(unit)) blocks.push(await pictureBlock(files, unit, spec));
  }
  return blocks;
}
