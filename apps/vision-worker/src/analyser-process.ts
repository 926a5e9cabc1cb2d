import { serveTasks } from '@panelgate/backbone/isolation';
import { analyzeUnit, type UnitRequest } from '@panelgate/vision/analyze';

serveTasks((unit: UnitRequest, onProgress) => analyzeUnit({ ...unit, onProgress }));
