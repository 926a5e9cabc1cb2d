export * from './acceleration.js';
export * from './demonstration.js';
export { countUnits, type LifeObservation, type TooLittleData, tooLittleData } from './life-data.js';
export * from './luminance-life.js';
export * from './probability-plot.js';
export * from './weibull.js';
export * from './summary.js';
