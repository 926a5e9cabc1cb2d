import { LEVELS, parseInput, PLAN_TYPES, Refusal, SEVERITIES, STANDARDS } from '@panelgate/contracts';
import {
  findPlan,
  MAX_PERCENT_AQL,
  OC_MODELS,
  operatingPoint,
  planRequestSchema,
  planRisks,
  usualModel,
} from '@panelgate/sampling';
import { type Command, Option } from 'commander';
import { z } from 'zod';
import { answerBatch } from '../io/batch.js';
import { printResult } from '../io/output.js';
import { type PlanReport, planInWords } from './plan-words.js';

const PERCENTAGES = 'must be percentages, such as 1 2.5 5';
const reportOptionsSchema = z.object({
  model: z.enum(OC_MODELS, `must be one of ${OC_MODELS.join(', ')}`).optional(),
  at: z
    .array(
      z
        .string()
        .regex(/^\d*\.?\d+%?$/, PERCENTAGES)
        .transform(Number.parseFloat),
    )
    .default([5]),
});

function report(options: unknown): PlanReport {
  const request = parseInput(planRequestSchema, options);
  const plan = findPlan(request);
  const { at, model = usualModel(plan, request.lotSize) } = parseInput(reportOptionsSchema, options);
  if (plan.aql > MAX_PERCENT_AQL && model !== 'poisson') {
    throw new Refusal(
      'invalid',
      'model-needs-defectives',
      'AQLs above 10 count defects, so the model must be poisson.',
    );
  }
  const subject = { plan, model, lotSize: request.lotSize };
  return {
    ...plan,
    oc: { model, ...planRisks(subject, plan.aql), points: at.map((percent) => operatingPoint(subject, percent / 100)) },
  };
}

export function register(program: Command): void {
  const command = program
    .command('plan')
    .description('look up a sampling plan, and say what it accepts')
    .option('--lot-size <units>', 'units in the lot')
    .option('--code-letter <letter>', 'a code letter, in place of the lot size and level')
    .option('--aql <aql>', 'acceptance quality limit, such as 0.65')
    .option('--level <level>', `${LEVELS.join(', ')} (default: II)`)
    .option('--severity <severity>', `${SEVERITIES.join(', ')} (default: normal)`)
    .option('--type <type>', `${PLAN_TYPES.join(', ')} (default: single)`)
    .option('--standard <standard>', `${STANDARDS.join(', ')} (default: MIL-STD-105E)`)
    .option('--full-inspection', 'inspect every unit')
    .option('--at <percent...>', 'percent defective at which to give the chance of acceptance (default: 5)')
    .option('--model <model>', `${OC_MODELS.join(', ')} (default: binomial, unless the plan needs another)`);
  const ofOnePlan = command.options.map((option) => option.attributeName());
  command
    .addOption(new Option('--batch', 'answer JSON Lines from standard input').conflicts(ofOnePlan))
    .option('--json', 'print JSON')
    .action(async (options: { batch?: boolean; json?: boolean }) => {
      if (options.batch) await answerBatch((line) => findPlan(parseInput(planRequestSchema, line)));
      else printResult(report(options), options.json, planInWords);
    });
}
