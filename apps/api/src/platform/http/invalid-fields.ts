import { describeIssues, invalidInput, Refusal } from '@panelgate/contracts';
import { z } from 'zod';

const MOST_FIELDS = 50;
const limit = z.number().optional().catch(undefined);

export const invalidFieldSchema = z.object({
  /** Steps joined by dots: `capability.minC`. */
  path: z.string(),
  /** Zod's code of the issue, such as `too_big`. */
  code: z.string(),
  message: z.string(),
  /** What the limits count: `string`, `number` or `array`. */
  origin: z.string().optional(),
  minimum: z.number().optional(),
  maximum: z.number().optional(),
  inclusive: z.boolean().optional(),
});
const issueSchema = invalidFieldSchema.extend({ code: z.string().catch('custom'), minimum: limit, maximum: limit });

/** `invalid-input`, with its fields listed for a form to mark. */
export class InvalidFields extends Refusal {
  readonly fields: z.infer<typeof invalidFieldSchema>[];

  constructor(issues: Parameters<typeof describeIssues>[0]) {
    const { kind, code, message, params } = invalidInput(describeIssues(issues));
    super(kind, code, message, params);
    this.fields = issues.slice(0, MOST_FIELDS).map((issue) => {
      const steps = (issue.path ?? []).map((step) => String(typeof step === 'object' ? step.key : step));
      return issueSchema.parse({ ...issue, path: steps.join('.') });
    });
  }
}
