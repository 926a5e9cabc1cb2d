import { Text } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { usePlantTime } from '../time-input';
import { type Booking, GanttBar, type Place } from './gantt-bar';
import classes from './gantt.module.css';

const DAY_MS = 86_400_000;
const MAX_DAYS = 400;
const LABEL_PX = 48;
const NARROWEST_PX = 8;

interface GanttProps {
  plan: Schemas['LabPlan'];
  bookings: Booking[];
  /** How many days fit the width; the rest scrolls. */
  days: number;
  onOpen?: (booking: Booking) => void;
  onPin?: ((booking: Booking, equipmentId: string, loadAt: number) => void) | undefined;
}

export function Gantt({ plan, bookings, days, onOpen, onPin }: GanttProps): ReactNode {
  const t = useTranslations('lab');
  const formats = useFormats();
  const { toInstant } = usePlantTime();
  const { ref, width } = useElementSize();
  const now = Date.parse(plan.now);
  const start = now - (days / 7) * DAY_MS;
  const lastEnd = Math.max(now, ...bookings.map(({ freeAt }) => Date.parse(freeAt)));
  const end = Math.min(start + MAX_DAYS * DAY_MS, Math.max(start + days * DAY_MS, lastEnd + 7 * DAY_MS));
  const msPerPx = (days * DAY_MS) / Math.max(width, 300);
  const xOf = (time: number): number => (Math.min(end, Math.max(start, time)) - start) / msPerPx;
  const isShown = (from: string, to: string | null): boolean =>
    Date.parse(from) < end && (to === null || Date.parse(to) > start);
  const span = (from: string, to: string | null): Place => {
    const left = xOf(Date.parse(from));
    return { left, width: xOf(to === null ? end : Date.parse(to)) - left };
  };
  const daysPerLabel = Math.ceil((LABEL_PX * msPerPx) / DAY_MS);
  const firstDay = Date.parse(formats.day(new Date(start))) + DAY_MS;
  const labels = Array.from({ length: Math.ceil((end - start) / DAY_MS / daysPerLabel) }, (_, index) =>
    new Date(firstDay + index * daysPerLabel * DAY_MS).toISOString().slice(0, 10),
  );

  /** Short tests are too narrow to hit at their true width, so they are widened, and stand side by side. */
  const barsOf = (equipmentId: string): { booking: Booking; place: Place }[] => {
    let taken = 0;
    return bookings
      .filter((it) => it.equipmentId === equipmentId && isShown(it.loadAt, it.freeAt))
      .map((booking) => {
        const exact = span(booking.loadAt, booking.freeAt);
        const left = Math.max(exact.left, taken);
        taken = Math.max(exact.left + exact.width, left + NARROWEST_PX);
        return { booking, place: { left, width: taken - left } };
      });
  };
  const dropOn = (booking: Booking, row: number) => (loadAt: number, rows: number) => {
    const target = plan.equipment[row + rows];
    if (target) onPin?.(booking, target.id, loadAt);
  };

  return (
    <div className={classes.frame}>
      <div className={classes.names}>
        <div className={classes.head} />
        {plan.equipment.map(({ id, name, utilisation, isDown }) => (
          <div key={id} className={classes.row}>
            <Text size="sm" fw={600} truncate title={name}>
              {name}
            </Text>
            <Text size="xs" c={isDown ? 'var(--tone-bad)' : 'dimmed'} truncate>
              {isDown ? t('equipment.down') : t('plan.utilisation', utilisation)}
            </Text>
          </div>
        ))}
      </div>
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- what scrolls must be reachable by keyboard */}
      <div ref={ref} className={classes.scroller} tabIndex={0}>
        <div className={classes.canvas} style={{ width: Math.floor(xOf(end)) }}>
          {plan.workingPeriods
            .filter(({ from, to }) => isShown(from, to))
            .map(({ from, to }) => (
              <div key={from} className={classes.working} style={span(from, to)} />
            ))}
          <div className={classes.head}>
            {labels.map((day) => (
              <span
                key={day}
                className={classes.day}
                style={{ left: xOf(Date.parse(toInstant(`${day}T00:00`) ?? day)) }}
              >
                {day.slice(5)}
              </span>
            ))}
          </div>
          {plan.equipment.map(({ id, name, downtime }, row) => (
            <section key={id} className={classes.row} aria-label={name}>
              {downtime
                .filter(({ from, to }) => isShown(from, to))
                .map(({ id: key, kind, from, to }) => (
                  <div
                    key={key}
                    className={classes.downtime}
                    style={span(from, to)}
                    title={t(`equipment.downtimeKinds.${kind}`)}
                  />
                ))}
              {barsOf(id).map(({ booking, place }) => (
                <GanttBar
                  key={`${booking.state} ${booking.tests[0]?.id} ${booking.loadAt}`}
                  booking={booking}
                  place={place}
                  msPerPx={msPerPx}
                  onOpen={() => onOpen?.(booking)}
                  onDrop={onPin && booking.state === 'planned' ? dropOn(booking, row) : undefined}
                />
              ))}
            </section>
          ))}
          <div className={classes.now} style={{ left: xOf(now) }} />
        </div>
      </div>
    </div>
  );
}
