import type { PointMm } from '@panelgate/contracts';
import { type RefObject, useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Picture } from './pictures';
import type { Frame, ZoomView } from './zoom-view';

interface Zoom {
  host: RefObject<HTMLDivElement | null>;
  view: ZoomView | undefined;
  frame: Frame | undefined;
  failed: boolean;
}

export function useZoomView(picture: Picture, onClick: (point: PointMm) => void): Zoom {
  const host = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<ZoomView>();
  const [frame, setFrame] = useState<Frame>();
  const [failedPicture, setFailedPicture] = useState<Picture>();
  const click = useEffectEvent(onClick);
  const fail = useEffectEvent(() => setFailedPicture(picture));

  useEffect(() => {
    let created: ZoomView | undefined;
    let gone = false;
    // OpenSeadragon needs a window as it loads, and only this page needs it.
    void import('./zoom-view').then((module) => {
      if (gone || !host.current) return;
      created = new module.ZoomView(host.current, { onFrame: setFrame, onClick: click, onFailure: fail });
      setView(created);
    });
    return () => {
      gone = true;
      created?.destroy();
    };
  }, []);
  useEffect(() => view?.show(picture), [view, picture]);

  return { host, view, frame, failed: failedPicture === picture };
}
