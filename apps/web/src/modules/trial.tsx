import { Button, FileButton, Grid, List, Stack, Text } from '@mantine/core';
import {
  decodeUnicode,
  type Finding,
  findingsSchema,
  type Judgement,
  messageOf,
  parseInput,
  parseJson,
} from '@panelgate/contracts';
import { judge, type ModuleSpec } from '@panelgate/spec-db';
import { useTranslations } from 'next-intl';
import { type ReactNode, useRef, useState } from 'react';
import { useSentence } from '@/i18n/sentences';
import { Notice } from '@/kit/notice';
import { Section } from '@/kit/page';
import { VerdictStatus } from '@/units/verdict-status';
import { Field } from './form/field';
import { FormContext } from './form/form-context';
import { useShapeErrors } from './form/use-shape-errors';
import { FINDING_SHAPE, isValues, type Shape } from './shapes';

const MAX_EDITED = 50;
const MAX_FILE_BYTES = 2 ** 24;
/** What no rule looks at. */
const UNJUDGED = ['from', 'to', 'polarity', 'areaMm2', 'contrast', 'angleDeg'];

const FINDINGS_SHAPE: Shape = {
  type: 'array',
  maxItems: MAX_EDITED,
  items: {
    oneOf: FINDING_SHAPE.oneOf?.map(({ properties = {}, ...variant }) => {
      const judged = Object.entries(properties).filter(([key]) => !UNJUDGED.includes(key));
      // Unanswered differs from "no", so this one is a choice and not a tick.
      const fields = judged.map(([key, field]) => [key, key === 'visibleThroughNd' ? { enum: [true, false] } : field]);
      return { ...variant, properties: Object.fromEntries(fields) };
    }),
  },
};

function attempt(spec: ModuleSpec, findings: Finding[]): Judgement | string {
  try {
    return judge(spec, findings);
  } catch (error) {
    return messageOf(error);
  }
}

function Verdict({ spec, findings }: { spec: ModuleSpec; findings: Finding[] }): ReactNode {
  const t = useTranslations('modules.trial');
  const say = useSentence();
  const judgement = attempt(spec, findings);
  if (typeof judgement === 'string') return <Notice tone="bad">{judgement}</Notice>;
  return (
    <Stack gap="xs" align="flex-start">
      <VerdictStatus verdict={judgement.verdict} large />
      <List size="sm" spacing={4}>
        {[...judgement.violations, ...judgement.questions].map((reason, at) => (
          <List.Item key={at}>
            <b>{reason.title}</b> ({reason.section}): {say(reason)}{' '}
            <Text span inherit c="dimmed">
              {t('which', {
                numbers: reason.findings
                  .slice(0, MAX_EDITED)
                  .map((index) => index + 1)
                  .join(', '),
              })}
            </Text>
          </List.Item>
        ))}
      </List>
    </Stack>
  );
}

async function findingsIn(file: File): Promise<Finding[]> {
  const content = parseJson(decodeUnicode(new Uint8Array(await file.arrayBuffer()), file.name), file.name);
  return parseInput(findingsSchema, isValues(content) ? content.findings : content, file.name);
}

interface TrialProps {
  /** Each gets a verdict of its own. */
  specs: { title: string; spec: ModuleSpec }[];
  findings: unknown[];
  onChange: (findings: unknown[]) => void;
}

/** Judges sample findings as they are typed, with the same judge as the server's. */
export function Trial({ specs, findings, onChange }: TrialProps): ReactNode {
  const t = useTranslations('modules.trial');
  const [fileProblem, setFileProblem] = useState<string>();
  const resetFile = useRef<() => void>(null);
  const parsed = findingsSchema.safeParse(findings);
  const errors = useShapeErrors()(parsed.error?.issues).map(({ field, text }) => [`findings.${field}`, text] as const);
  const load = async (file: File | null): Promise<void> => {
    if (!file) return;
    try {
      if (file.size > MAX_FILE_BYTES) throw new Error(t('tooLarge', { megabytes: MAX_FILE_BYTES / 2 ** 20 }));
      onChange(await findingsIn(file));
      setFileProblem(undefined);
    } catch (error) {
      setFileProblem(messageOf(error));
    }
    resetFile.current?.();
  };
  const actions = (
    <>
      <FileButton onChange={load} resetRef={resetFile} inputProps={{ 'aria-label': t('load') }}>
        {(props) => (
          <Button variant="default" size="xs" {...props}>
            {t('load')}
          </Button>
        )}
      </FileButton>
      <Button variant="default" size="xs" disabled={findings.length === 0} onClick={() => onChange([])}>
        {t('clear')}
      </Button>
    </>
  );
  return (
    <Grid>
      <Grid.Col span={{ base: 12, md: 8 }}>
        <Section title={t('title')} actions={actions}>
          {fileProblem && <Notice tone="bad">{fileProblem}</Notice>}
          <Text size="sm" c="dimmed">
            {findings.length > MAX_EDITED ? t('loaded', { count: findings.length }) : t('about')}
          </Text>
          {findings.length <= MAX_EDITED && (
            <FormContext value={{ errors: new Map(errors) }}>
              <Field
                shape={FINDINGS_SHAPE}
                path="findings"
                label={t('findings')}
                value={findings}
                required
                onChange={(next) => onChange(next as unknown[])}
              />
            </FormContext>
          )}
        </Section>
      </Grid.Col>
      <Grid.Col span={{ base: 12, md: 4 }}>
        <Stack aria-live="polite">
          {specs.map(({ title, spec }) => (
            <Section key={title} title={title}>
              {parsed.success ? (
                <Verdict spec={spec} findings={parsed.data} />
              ) : (
                <Text size="sm" c="dimmed">
                  {t('unfinished')}
                </Text>
              )}
            </Section>
          ))}
        </Stack>
      </Grid.Col>
    </Grid>
  );
}
