import { type Mat, type OpenCv, withMats } from '../opencv.js';
import { crop, type Plane } from './plane.js';

export type Point = readonly [number, number];

/** OpenCV's filters on planes. Sizes are in samples. */
export class Filters {
  constructor(private readonly cv: OpenCv) {}

  private apply(plane: Plane, filter: (source: Mat, result: Mat) => void): Plane {
    const { cv } = this;
    return withMats((keep) => {
      const source = keep(new cv.Mat(plane.height, plane.width, cv.CV_32F));
      const result = keep(new cv.Mat());
      source.data32F.set(plane.data);
      filter(source, result);
      return { width: result.cols, height: result.rows, step: plane.step, data: result.data32F.slice() };
    });
  }

  blur(plane: Plane, sigma: number): Plane {
    const side = 2 * Math.ceil(3 * sigma) + 1;
    return this.apply(plane, (source, result) =>
      this.cv.GaussianBlur(source, result, new this.cv.Size(side, side), sigma),
    );
  }

  mean(plane: Plane, width: number, height: number): Plane {
    return this.apply(plane, (source, result) => this.cv.blur(source, result, new this.cv.Size(width, height)));
  }

  /** Past a side of 5, OpenCV takes whole gray values only. */
  median(plane: Plane, side: number): Plane {
    const { cv } = this;
    return this.apply(plane, (source, result) => {
      if (side > 5) source.convertTo(source, cv.CV_8U);
      cv.medianBlur(source, result, side);
      result.convertTo(result, cv.CV_32F);
    });
  }

  /** The greatest value within a square. */
  dilate(plane: Plane, side: number): Plane {
    const { cv } = this;
    return withMats((keep) => {
      const square = keep(cv.getStructuringElement(cv.MORPH_RECT, new cv.Size(side, side)));
      return this.apply(plane, (source, result) => cv.dilate(source, result, square));
    });
  }

  /** Interpolates a shrunken plane back onto the samples of `like`. */
  enlarge(plane: Plane, like: Plane): Plane {
    const factor = plane.step / like.step;
    const size = new this.cv.Size(plane.width * factor, plane.height * factor);
    const enlarged = this.apply(plane, (source, result) => this.cv.resize(source, result, size));
    return { ...crop(enlarged, 0, 0, like.width, like.height), step: like.step };
  }

  /** The corners of the convex hull, less those that move it by under `tolerance`. */
  hull(points: readonly Point[], tolerance: number): Point[] {
    const { cv } = this;
    return withMats((keep) => {
      const all = keep(cv.matFromArray(points.length, 1, cv.CV_32FC2, points.flat()));
      const [hull, simple] = [keep(new cv.Mat()), keep(new cv.Mat())];
      cv.convexHull(all, hull, false, true);
      cv.approxPolyDP(hull, simple, tolerance, true);
      return Array.from({ length: simple.rows }, (_, n) => [simple.data32F[2 * n]!, simple.data32F[2 * n + 1]!]);
    });
  }
}
