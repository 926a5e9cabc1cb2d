import { Box, Paper, SimpleGrid, Stack, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useFormats } from '@/i18n/use-formats';
import { GRADE_PARTS, type Grading } from './grading-form';
import { ActionsMark, GradeMark, PpmText, type Score, SeverityMark, TestsMark, TrendMark } from './score-marks';

function Tile({
  title,
  lines,
  children,
}: {
  title: string;
  lines: [string, ReactNode][];
  children: ReactNode;
}): ReactNode {
  return (
    <Paper component="section" aria-label={title} withBorder p="sm">
      <Stack gap={4}>
        <Text size="xs" c="dimmed">
          {title}
        </Text>
        <Box fz={22} fw={600} mih={50} lh={1.3}>
          {children}
        </Box>
        {lines.map(([label, value]) => (
          <Box key={label} display="flex" fz="sm" style={{ justifyContent: 'space-between', gap: 8 }}>
            <Text span inherit c="dimmed">
              {label}
            </Text>
            <span>{value}</span>
          </Box>
        ))}
      </Stack>
    </Paper>
  );
}

export function SupplierSummary({ score, grading }: { score: Score; grading: Grading }): ReactNode {
  const t = useTranslations('suppliers');
  const formats = useFormats();
  const { lots, trend, grade } = score;
  const number = (value: number | null | undefined): string => (value == null ? '–' : formats.number(value, 1));
  return (
    <SimpleGrid cols={{ base: 1, xs: 2, md: 4 }}>
      <Tile
        title={t('terms.grade')}
        lines={GRADE_PARTS.map((part) => [
          `${t(`grading.parts.${part}`)} (${grading.weights[part]}%)`,
          number(grade.parts[part]),
        ])}
      >
        <GradeMark grade={grade} large />
      </Tile>
      <Tile
        title={t('terms.ppm')}
        lines={[
          [t('terms.units'), number(score.inspected)],
          [t('defective'), number(score.defective)],
          [t('lots.curtailed'), number(lots.curtailed)],
          [t('escapes'), `${score.escapes.line} / ${score.escapes.field}`],
          [t('testsPassed'), <TestsMark key="tests" reliability={score.reliability} />],
        ]}
      >
        <PpmText ppm={score.ppm} />
      </Tile>
      <Tile
        title={t('terms.trend')}
        lines={[
          [t('earlierPpm'), number(trend.earlierPpm)],
          [t('recentPpm'), number(trend.recentPpm)],
          [t('terms.severity'), <SeverityMark key="severity" severity={score.severity} />],
          [t('openActions'), <ActionsMark key="actions" actions={score.actions} />],
        ]}
      >
        <TrendMark trend={trend} large />
      </Tile>
      <Tile
        title={t('lots.received')}
        lines={[
          [t('lots.accepted'), number(lots.accepted)],
          [t('lots.conceded'), number(lots.conceded)],
          [t('lots.rejected'), number(lots.rejected)],
          ...(lots.skipped > 0 ? [[t('lots.skipped'), number(lots.skipped)] as [string, string]] : []),
          [t('lots.openAndResubmitted'), `${lots.open} / ${lots.resubmitted}`],
        ]}
      >
        {number(lots.received)}
      </Tile>
    </SimpleGrid>
  );
}
