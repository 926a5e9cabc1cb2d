import type { Random } from '@panelgate/contracts';
import { compareCosts, type Lane, remember, totalCost, withLanes } from './lanes.js';
import type { Task } from './model.js';
import { Moves } from './moves.js';

/**
 * Late-acceptance hill climbing: a move is kept if it is no worse than the plan of now, or the plan of some steps
 * ago. It only compares plans, so lateness stays strictly ahead of the finish date. It counts steps, not seconds, so
 * every machine finds the same plan.
 */
export function improve(start: readonly Lane[], tasks: readonly Task[], steps: number, random: Random): Lane[] {
  const moves = new Moves(tasks, random);
  const adopt = (lane: Lane): void => {
    remember(lane);
    moves.track(lane);
  };
  let lanes = [...start];
  let cost = totalCost(lanes);
  lanes.forEach(adopt);
  let best = { lanes, cost };
  // A longer memory wanders further, and needs more steps per test to settle.
  const memory = Math.max(1, Math.round(steps / (tasks.length * 15)));
  const history = Array.from({ length: memory }, () => cost);

  for (let step = 0; step < steps; step++) {
    const changed = moves.draw(lanes);
    if (!changed) continue;
    const trial = withLanes(lanes, changed);
    const trialCost = totalCost(trial);
    if (compareCosts(trialCost, cost) <= 0 || compareCosts(trialCost, history[step % memory]!) <= 0) {
      lanes = trial;
      cost = trialCost;
      changed.forEach(adopt);
      if (compareCosts(cost, best.cost) < 0) best = { lanes, cost };
    }
    history[step % memory] = cost;
  }
  return best.lanes;
}
