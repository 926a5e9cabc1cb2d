export { BENCH_CAMERA, quickCamera, ROUGH_CAMERA, type SimulatedCamera } from './camera.js';
export { type PlantedDefect, truthOf } from './defects.js';
export type { Placement } from './placement.js';
export { plantDefects, type PlantOptions } from './plant.js';
export { DEFECT_RECIPES, type DefectRecipe } from './recipes.js';
export { captureOf, placementOf, type RenderedFile, renderPhoto, renderUnit } from './render.js';
export { type PhotoRequest, type Spoil, SPOILS, type UnitRequest } from './scene.js';
