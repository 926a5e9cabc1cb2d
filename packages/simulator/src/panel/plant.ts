import { centreOf, type PanelGeometry } from '@panelgate/contracts';
import { oneOf, streamFor } from './chance.js';
import type { PlantedDefect } from './defects.js';
import { DEFECT_RECIPES, type DefectRecipe, RECIPES } from './recipes.js';

export interface PlantOptions {
  /** Exactly these, one of each entry. */
  kinds?: readonly DefectRecipe[];
  /** How many more to draw at random: none beside `kinds`, else six. A dead panel is never drawn. */
  count?: number;
}

const DRAWN = DEFECT_RECIPES.filter((recipe) => recipe !== 'dead-panel');
const CLEARANCE_PIXELS = 5;
const ATTEMPTS = 40;

/** The box that a defect keeps to itself, as its centre and half sides in mm. */
function plotOf(defect: PlantedDefect, geometry: PanelGeometry): { x: number; y: number; rx: number; ry: number } {
  const { xMm: x, yMm: y } = centreOf(defect, geometry) ?? { xMm: 0, yMm: 0 };
  const clearance = (CLEARANCE_PIXELS * Math.max(geometry.pitchXMm, geometry.pitchYMm)) / 2;
  if (defect.kind === 'line-defect') {
    const vertical = defect.orientation === 'vertical';
    return { x, y, rx: vertical ? clearance : Infinity, ry: vertical ? Infinity : clearance };
  }
  if (defect.kind === 'mura' && defect.look) {
    return { x, y, rx: 2 * defect.look.sigmaXMm, ry: 2 * defect.look.sigmaYMm };
  }
  const reach = clearance + ('lengthMm' in defect ? defect.lengthMm / 2 : 0);
  return { x, y, rx: reach, ry: reach };
}

function collide(one: PlantedDefect, other: PlantedDefect, geometry: PanelGeometry): boolean {
  // Mura is so much wider and fainter than the rest that neither hides the other.
  if ((one.kind === 'mura') !== (other.kind === 'mura')) return false;
  const a = plotOf(one, geometry);
  const b = plotOf(other, geometry);
  if (one.kind === 'line-defect' && other.kind === 'line-defect' && one.orientation !== other.orientation) return false;
  return Math.abs(a.x - b.x) < a.rx + b.rx && Math.abs(a.y - b.y) < a.ry + b.ry;
}

/** Draws a unit's defects, apart from each other where the panel has room. */
export function plantDefects(geometry: PanelGeometry, seed: number, options: PlantOptions = {}): PlantedDefect[] {
  const random = streamFor(seed, 'defects');
  const { kinds = [], count = options.kinds ? 0 : 6 } = options;
  const planted: PlantedDefect[] = [];
  for (const recipe of [...kinds, ...Array.from({ length: count }, () => oneOf(random, DRAWN))]) {
    let group: PlantedDefect[] = [];
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      group = RECIPES[recipe]({ geometry, random });
      if (!group.some((defect) => planted.some((earlier) => collide(defect, earlier, geometry)))) break;
    }
    planted.push(...group);
  }
  return planted;
}
