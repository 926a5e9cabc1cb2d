import type { PhotoPoint, PointMm } from '@panelgate/contracts';
import OpenSeadragon from 'openseadragon';
import { type Picture, scaleAt, toPanel } from './pictures';

/** What is on screen now: the picture, and how its places turn into screen pixels. */
export interface Frame {
  picture: Picture;
  toScreen: (point: PhotoPoint) => PhotoPoint;
}

export interface ZoomEvents {
  onFrame: (frame: Frame) => void;
  onClick: (point: PointMm) => void;
  onFailure: () => void;
}

interface PanelView {
  centre: PointMm;
  acrossMm: number;
}

const MAX_ZOOM = 400;

/** OpenSeadragon, in the panel's millimetres: a change of picture keeps the same part of the panel in view. */
export class ZoomView {
  private readonly viewer: OpenSeadragon.Viewer;
  private shown: Picture | undefined;
  private wanted: Picture | undefined;
  private pendingView: PanelView | undefined;

  constructor(
    element: HTMLElement,
    private readonly events: ZoomEvents,
  ) {
    this.viewer = OpenSeadragon({
      element,
      drawer: 'canvas',
      showNavigationControl: false,
      keyboardNavEnabled: false,
      maxZoomLevel: MAX_ZOOM,
      animationTime: 0.3,
      gestureSettingsMouse: { clickToZoom: false, dblClickToZoom: true },
    });
    // The browser's quick scaling turns the pixel grid into coloured bands that look like mura.
    this.viewer.addHandler('tile-drawing', ({ context }) => (context.imageSmoothingQuality = 'high'));
    this.viewer.addHandler('viewport-change', () => this.report());
    this.viewer.addHandler('after-resize', () => this.report());
    this.viewer.addHandler('canvas-click', ({ quick, position }) => {
      const fromPanel = this.shown?.fromPanel;
      if (quick && fromPanel) events.onClick(toPanel(fromPanel, this.viewer.viewport.pointFromPixel(position, true)));
    });
  }

  /** The old picture stays until the new one has loaded. */
  show(picture: Picture): void {
    this.wanted = picture;
    this.viewer.addTiledImage({
      tileSource: { type: 'image', url: picture.url },
      opacity: 0,
      preload: true,
      success: (event) => this.adopt(picture, (event as unknown as { item: OpenSeadragon.TiledImage }).item),
      error: () => this.wanted === picture && this.events.onFailure(),
    });
  }

  lookAt(view: PanelView): void {
    if (this.shown === this.wanted) this.apply(view, false);
    else this.pendingView = view;
  }

  zoomBy(factor: number): void {
    this.viewer.viewport.zoomBy(factor).applyConstraints();
  }

  fit(): void {
    this.pendingView = undefined;
    this.viewer.viewport.goHome();
  }

  destroy(): void {
    this.wanted = undefined;
    this.viewer.destroy();
  }

  private adopt(picture: Picture, image: OpenSeadragon.TiledImage): void {
    const { world, viewport } = this.viewer;
    if (this.wanted !== picture) return world.removeItem(image);
    const view = this.pendingView ?? this.currentView();
    for (let index = world.getItemCount() - 1; index >= 0; index -= 1) {
      if (world.getItemAt(index) !== image) world.removeItem(world.getItemAt(index));
    }
    image.setOpacity(1);
    this.shown = picture;
    this.pendingView = undefined;
    if (view && picture.fromPanel) this.apply(view, true);
    else viewport.goHome(true);
    this.report();
  }

  private currentView(): PanelView | undefined {
    const fromPanel = this.shown?.fromPanel;
    if (!fromPanel) return undefined;
    const bounds = this.viewer.viewport.getBounds();
    const centre = toPanel(fromPanel, bounds.getCenter());
    return { centre, acrossMm: bounds.width / scaleAt(fromPanel, centre) };
  }

  private apply({ centre, acrossMm }: PanelView, immediately: boolean): void {
    const fromPanel = this.shown?.fromPanel;
    if (!fromPanel) return;
    const { x, y } = fromPanel(centre);
    const { viewport } = this.viewer;
    viewport.zoomTo(1 / (acrossMm * scaleAt(fromPanel, centre)), undefined, immediately);
    viewport.panTo(new OpenSeadragon.Point(x, y), immediately);
  }

  private report(): void {
    if (!this.shown) return;
    const bounds = this.viewer.viewport.getBounds(true);
    const scale = this.viewer.viewport.getContainerSize().x / bounds.width;
    this.events.onFrame({
      picture: this.shown,
      toScreen: ({ x, y }) => ({ x: (x - bounds.x) * scale, y: (y - bounds.y) * scale }),
    });
  }
}
