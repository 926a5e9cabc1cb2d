import { checkAnswerSchema, findingsSchema, type Judgement, parseInput, Refusal } from '@panelgate/contracts';
import { BUILT_IN_MODULES, findModule, judge, type ModuleSpec, readSpecFile } from '@panelgate/spec-db';
import type { Command } from 'commander';
import { z } from 'zod';
import { answerBatch } from '../io/batch.js';
import { readInputFile, readJsonFile } from '../io/input.js';
import { EXIT, printResult, raiseExitCode } from '../io/output.js';

interface Options {
  module?: string;
  spec?: string;
  batch?: boolean;
  json?: boolean;
}

const unitSchema = z.object({
  module: z.string().optional(),
  findings: findingsSchema,
  checks: z.array(checkAnswerSchema).optional(),
});
type Unit = z.infer<typeof unitSchema>;

function judgeUnit(unit: Unit, name: string | undefined, modules: ModuleSpec[]): Judgement {
  if (name === undefined)
    throw new Refusal('invalid', 'no-module', 'Name the module, with --module or a "module" field.');
  const judgement = judge(findModule(name, modules), unit.findings, { checks: unit.checks });
  if (judgement.verdict !== 'pass') raiseExitCode(EXIT.needsAttention);
  return judgement;
}

function inWords({ verdict, violations, questions, pending }: Judgement): string {
  return [
    `Verdict: ${verdict}`,
    ...violations.map((each) => `  ${each.class}: ${each.title} (${each.section}): ${each.message}`),
    ...questions.map((each) => `  to settle: ${each.title} (${each.section}): ${each.message}`),
    ...(pending.length > 0 ? [`Checks by eye still to do: ${pending.length}`] : []),
  ].join('\n');
}

async function run(file: string | undefined, options: Options): Promise<void> {
  if (Boolean(options.batch) === (file !== undefined)) {
    throw new Refusal('invalid', 'no-input', 'Give either a file of findings, or --batch to read standard input.');
  }
  const own = options.spec === undefined ? [] : [readSpecFile(await readInputFile(options.spec), options.spec)];
  const modules = [...own, ...BUILT_IN_MODULES];
  const chosen = options.module === undefined ? own[0] : findModule(options.module, modules);
  if (file === undefined) {
    return answerBatch((line) => {
      const unit = parseInput(unitSchema, line);
      return judgeUnit(unit, unit.module ?? chosen?.id, modules);
    });
  }
  const content = await readJsonFile(file);
  const unit = parseInput(unitSchema, Array.isArray(content) ? { findings: content } : content, file);
  printResult(judgeUnit(unit, chosen?.id ?? unit.module, modules), options.json, inWords);
}

export function register(program: Command): void {
  program
    .command('judge')
    .description("Judge a unit's findings by its module's datasheet")
    .argument('[file]', 'JSON: a list of findings, or {module, findings, checks}')
    .option('--module <id>', "the module's id or part number")
    .option('--spec <file>', 'a module of your own, as YAML or JSON')
    .option('--batch', 'answer JSON Lines of {module, findings} from standard input')
    .option('--json', 'print JSON')
    .action(run);
}
