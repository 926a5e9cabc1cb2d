import { type ModuleSpec, rulesInForce } from '@panelgate/spec-db';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Section } from '@/kit/page';
import { isScalar, PARTS, type PartTab, shapeOfPart } from '../shapes';
import { useWords } from '../use-words';
import { Doubts } from './doubts';
import { Figures } from './figures';
import { RulesTable } from './rules-table';

function Criteria({ spec }: { spec: ModuleSpec }): ReactNode {
  const t = useTranslations('modules.rules');
  const { zones, rules } = spec.criteria;
  return (
    <>
      <Section title={t('title')}>
        <RulesTable spec={spec} inForce />
      </Section>
      <Section title={t('definitions')}>
        <Figures
          shape={shapeOfPart('criteria')}
          value={spec.criteria}
          omit={zones.length > 0 ? ['rules'] : ['rules', 'zones']}
        />
      </Section>
      {rulesInForce(spec).length < rules.length && (
        <Section title={t('otherSizes')}>
          <RulesTable spec={spec} inForce={false} />
        </Section>
      )}
    </>
  );
}

/** `current` is false for an earlier revision and for a draft, whose readings are not settled from here. */
export function PartView({ tab, spec, current }: { tab: PartTab; spec: ModuleSpec; current: boolean }): ReactNode {
  const words = useWords();
  if (tab === 'criteria') return <Criteria spec={spec} />;
  if (tab === 'doubts') return <Doubts spec={spec} current={current} />;
  return PARTS[tab]
    .filter((part) => spec[part] !== undefined && !isScalar(shapeOfPart(part)))
    .map((part) => (
      <Section key={part} title={words.field(part)}>
        <Figures shape={shapeOfPart(part)} value={spec[part]} />
      </Section>
    ));
}
