// The server's sentences and refusals by their codes, model-translated. The server itself writes the English.
import core from './core.json';
import judge from './judge.json';
import vision from './vision.json';
import receiving from './receiving.json';
import modules from './modules.json';
import sampling from './sampling.json';
import rigs from './rigs.json';
import lab from './lab.json';
import lots from './lots.json';
import suppliers from './suppliers.json';
import system from './system.json';
import commandLine from './command-line.json';

export const zhSentences: Record<string, string> = {
  ...core,
  ...judge,
  ...vision,
  ...receiving,
  ...modules,
  ...sampling,
  ...rigs,
  ...lab,
  ...lots,
  ...suppliers,
  ...system,
  ...commandLine,
};
