import common from './common.json';
import identity from './identity.json';
import audit from './audit.json';
import today from './today.json';
import lots from './lots.json';
import units from './units.json';
import decisions from './decisions.json';
import concerns from './concerns.json';
import stock from './stock.json';
import corrections from './corrections.json';
import receiving from './receiving.json';
import webhooks from './webhooks.json';
import modules from './modules.json';
import sampling from './sampling.json';
import rigs from './rigs.json';
import lab from './lab.json';
import suppliers from './suppliers.json';
import system from './system.json';

export const en = {
  common,
  identity,
  audit,
  today,
  lots,
  units,
  decisions,
  concerns,
  stock,
  corrections,
  receiving,
  webhooks,
  modules,
  sampling,
  rigs,
  lab,
  suppliers,
  system,
};
