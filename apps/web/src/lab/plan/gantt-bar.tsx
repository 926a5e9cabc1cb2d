import { describeStress } from '@panelgate/contracts';
import { IconAlertTriangle, IconPinFilled, IconPlayerPlayFilled } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import { type PointerEvent, type ReactNode, useRef, useState } from 'react';
import type { Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { isLate } from '../marks';
import classes from './gantt.module.css';

export type Booking = Schemas['LabBooking'];

export interface Place {
  left: number;
  width: number;
}

const ROW_PX = 46;
const LEGIBLE_PX = 36;
const DRAG_FROM_PX = 5;

interface GanttBarProps {
  booking: Booking;
  place: Place;
  msPerPx: number;
  onOpen?: (() => void) | undefined;
  /** Makes it draggable. `rows` is how many rows down it was dropped. */
  onDrop?: ((loadAt: number, rows: number) => void) | undefined;
}

export function GanttBar({ booking, place, msPerPx, onOpen, onDrop }: GanttBarProps): ReactNode {
  const t = useTranslations('lab');
  const formats = useFormats();
  const grip = useRef<{ x: number; y: number; hasMoved: boolean } | null>(null);
  const [drag, setDrag] = useState<{ px: number; rows: number }>();
  const { tests, state, stress } = booking;
  const late = (state === 'planned' || state === 'running') && tests.some(isLate);
  const pinned = tests.some((test) => test.pinned);
  const loadAt = Date.parse(booking.loadAt) + (drag?.px ?? 0) * msPerPx;
  const names = tests.map(({ request, title }) => `${request} ${title}`).join(' + ');
  const marks = [t(`plan.bookingStates.${state}`), pinned && t('plan.pinned'), late && t('states.late')].filter(
    Boolean,
  );
  const label = [
    names,
    describeStress(stress),
    `${formats.time(booking.loadAt)} – ${formats.time(booking.freeAt)}`,
    ...marks,
  ].join('; ');

  const grab = (event: PointerEvent): void => {
    grip.current = { x: event.clientX, y: event.clientY, hasMoved: false };
    event.currentTarget.setPointerCapture(event.pointerId);
  };
  const move = (event: PointerEvent): void => {
    if (!grip.current || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const [px, down] = [event.clientX - grip.current.x, event.clientY - grip.current.y];
    grip.current.hasMoved ||= Math.hypot(px, down) > DRAG_FROM_PX;
    if (grip.current.hasMoved) setDrag({ px, rows: Math.round(down / ROW_PX) });
  };
  const drop = (): void => {
    if (drag) onDrop?.(loadAt, drag.rows);
    setDrag(undefined);
  };
  const open = (): void => {
    // The end of a drag is a click too.
    if (!grip.current?.hasMoved) onOpen?.();
    grip.current = null;
  };

  return (
    <button
      type="button"
      className={classes.bar}
      style={{ ...place, translate: drag && `${drag.px}px ${drag.rows * ROW_PX}px` }}
      aria-label={label}
      title={label}
      data-state={state}
      data-narrow={place.width < LEGIBLE_PX || undefined}
      data-late={late || undefined}
      data-movable={onDrop && true}
      data-dragged={drag && true}
      onClick={open}
      {...(onDrop && {
        onPointerDown: grab,
        onPointerMove: move,
        onPointerUp: drop,
        onPointerCancel: () => setDrag(undefined),
      })}
    >
      <span>
        {state === 'running' && <IconPlayerPlayFilled size={12} aria-hidden />}
        {pinned && <IconPinFilled size={12} aria-hidden />}
        {late && <IconAlertTriangle size={12} aria-hidden />}
        <b>{tests.length > 1 ? tests.map(({ request }) => request).join(' + ') : names}</b>
      </span>
      <span>{drag ? formats.time(new Date(loadAt)) : describeStress(stress)}</span>
    </button>
  );
}
