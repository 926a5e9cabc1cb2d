/** What a change touched, as a live event or an answer's `panelgate-touched` header says it. */
export interface Touched {
  subjects: string[];
  lotIds: string[];
  /** The subjects that it touched beyond `lotIds`. */
  plantWide: string[];
}

/** As much of a query as says what it shows. */
export interface Shown {
  queryKey: readonly unknown[];
  state: { data?: unknown };
}

type Rule = (touched: Touched, query: Shown) => boolean;

const only =
  (...subjects: string[]): Rule =>
  (touched) =>
    touched.subjects.some((subject) => subjects.includes(subject));

/** No list or page of lots shows these. */
const APART_FROM_LOTS = ['token', 'webhook', 'webhook-delivery', 'lab-equipment', 'lab-plan'];
/** A change to one of these reaches other lots than the one that caused it. */
const SHARED_BY_LOTS = ['sampling-scheme', 'supplier', 'module', 'settings'];

const anyLot: Rule = ({ subjects }) => subjects.some((subject) => !APART_FROM_LOTS.includes(subject));

function idOf({ queryKey }: Shown): string | undefined {
  return (queryKey[2] as { params?: { path?: { id?: string } } } | undefined)?.params?.path?.id;
}

const oneLot =
  (lotOf: (query: Shown) => string | undefined): Rule =>
  ({ subjects, lotIds, plantWide }, query) => {
    const lotId = lotOf(query);
    return (
      lotId === undefined ||
      lotIds.includes(lotId.toLowerCase()) ||
      subjects.some((subject) => SHARED_BY_LOTS.includes(subject)) ||
      plantWide.some((subject) => !APART_FROM_LOTS.includes(subject))
    );
  };
const lotInPath = oneLot(idOf);
const lotInFilter = oneLot(
  ({ queryKey }) => (queryKey[2] as { params?: { query?: { lotId?: string } } } | undefined)?.params?.query?.lotId,
);
const lotInAnswer = oneLot(({ state }) => (state.data as { lotId?: string } | undefined)?.lotId);

/** Sister lots show where their stock stands, which no unit's record changes. */
const beyondUnits: Rule = ({ subjects }) =>
  subjects.some((subject) => ![...APART_FROM_LOTS, 'unit', 'attempt'].includes(subject));

/** What each query depends on. One that is not listed is asked again after every change. */
const DEPENDS_ON: Record<string, Rule> = {
  '/api/v1/lots/{id}': lotInPath,
  '/api/v1/lots/{id}/stock': lotInPath,
  '/api/v1/lots/{id}/corrections': lotInPath,
  '/api/v1/lots/{id}/attachments': lotInPath,
  '/api/v1/lots/{id}/sisters': beyondUnits,
  '/api/v1/units/{id}': lotInAnswer,
  '/api/v1/nonconformances': lotInFilter,
  '/api/v1/lots': anyLot,
  '/api/v1/today': anyLot,
  '/api/v1/users': only('user'),
  '/api/v1/tokens': only('token', 'user', 'rig', 'lab-equipment'),
  '/api/v1/settings/plant': only('settings'),
  '/api/v1/settings/retention': only('settings'),
  '/api/v1/settings/webhooks': only('settings', 'webhook'),
  '/api/v1/session': only('settings', 'user'),
};

/** `touched` is null for a change that does not say what it touched. */
export function isOutdatedBy(touched: Touched | null, query: Shown): boolean {
  const rule = DEPENDS_ON[String(query.queryKey[1])];
  return !touched || !rule || rule(touched, query);
}
