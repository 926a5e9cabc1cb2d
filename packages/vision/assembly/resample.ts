// AssemblyScript. The one loop that touches every camera pixel: it averages linear light over a box around each point
// of a lattice, four pixels at a time. src/sampling/resample.ts owns the memory and feeds it one window at a time.

const GRAY_8 = 0;
const RGB_8 = 1;
const GRAY_16 = 2;
const RGB_16 = 3;
/** Steps in which a point's place within the sensor's 2 × 2 colour mosaic is told. */
const PHASE_STEPS = 32;

let h0: f64, h1: f64, h2: f64, h3: f64, h4: f64, h5: f64, h6: f64, h7: f64;
let centreX: f64, centreY: f64, perRadius2: f64, k1: f64, k2: f64;
let curve1: f32, curve2: f32, curve3: f32, curve4: f32;
let pixels: usize, stride: i32, left: f64, top: f64, width: f32, height: f32;
let output: usize, planeBytes: usize, outputColumns: i32;
let originU: f64, originV: f64, stepU: f64, stepV: f64;

export function setHomography(a: f64, b: f64, c: f64, d: f64, e: f64, f: f64, g: f64, h: f64): void {
  h0 = a;
  h1 = b;
  h2 = c;
  h3 = d;
  h4 = e;
  h5 = f;
  h6 = g;
  h7 = h;
}

export function setLens(x: f64, y: f64, radius: f64, first: f64, second: f64): void {
  centreX = x;
  centreY = y;
  perRadius2 = 1 / (radius * radius);
  k1 = first;
  k2 = second;
}

/** The polynomial, with no constant term, that turns a stored value into linear light. */
export function setCurve(first: f32, second: f32, third: f32, fourth: f32): void {
  curve1 = first;
  curve2 = second;
  curve3 = third;
  curve4 = fourth;
}

/** The output is three planes of f32 and then one of u16 phases. */
export function setLattice(at: usize, columns: i32, rows: i32, u: f64, v: f64, du: f64, dv: f64): void {
  output = at;
  outputColumns = columns;
  planeBytes = 4 * columns * rows;
  originU = u;
  originV = v;
  stepU = du;
  stepV = dv;
}

export function setWindow(at: usize, rowBytes: i32, x: f64, y: f64, columns: f32, rows: f32): void {
  pixels = at;
  stride = rowBytes;
  left = x;
  top = y;
  width = columns;
  height = rows;
}

/** One channel of four neighbouring pixels, as 32-bit lanes. */
function fourSamples(layout: i32, at: usize, channel: i32): v128 {
  if (layout === GRAY_16) return v128.load16x4_u(at);
  if (layout === RGB_16) {
    const firstTwo = i8x16(0, 1, -1, -1, 6, 7, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1);
    const lastTwo = i8x16(-1, -1, -1, -1, -1, -1, -1, -1, 0, 1, -1, -1, 6, 7, -1, -1);
    const start = at + 2 * channel;
    return v128.or(i8x16.swizzle(v128.load(start), firstTwo), i8x16.swizzle(v128.load(start, 12), lastTwo));
  }
  const bytes = v128.load(at + channel);
  if (layout === GRAY_8) return i8x16.swizzle(bytes, i8x16(0, -1, -1, -1, 1, -1, -1, -1, 2, -1, -1, -1, 3, -1, -1, -1));
  return i8x16.swizzle(bytes, i8x16(0, -1, -1, -1, 3, -1, -1, -1, 6, -1, -1, -1, 9, -1, -1, -1));
}

function light(samples: v128, c1: v128, c2: v128, c3: v128, c4: v128): v128 {
  const x = f32x4.convert_i32x4_s(samples);
  const inner = f32x4.add(c2, f32x4.mul(x, f32x4.add(c3, f32x4.mul(x, c4))));
  return f32x4.mul(x, f32x4.add(c1, f32x4.mul(x, inner)));
}

/** How much of each pixel that begins at `starts` lies between `from` and `to`. */
function overlap(starts: v128, from: v128, to: v128): v128 {
  const inside = f32x4.sub(f32x4.pmin(f32x4.add(starts, f32x4.splat(1)), to), f32x4.pmax(starts, from));
  return f32x4.pmax(inside, f32x4.splat(0));
}

function sumOfLanes(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

function averageBox(layout: i32, target: usize, x0: f32, x1: f32, y0: f32, y1: f32): void {
  const colour = layout === RGB_8 || layout === RGB_16;
  const pixelBytes = (colour ? 3 : 1) * (layout >= GRAY_16 ? 2 : 1);
  const c1 = f32x4.splat(curve1);
  const c2 = f32x4.splat(curve2);
  const c3 = f32x4.splat(curve3);
  const c4 = f32x4.splat(curve4);
  const firstRow = <i32>y0;
  const endRow = <i32>ceil(y1);
  const endColumn = <i32>ceil(x1);
  let red = f32x4.splat(0);
  let green = red;
  let blue = red;
  for (let column = <i32>x0; column < endColumn; column += 4) {
    const across = overlap(f32x4.add(f32x4.splat(<f32>column), f32x4(0, 1, 2, 3)), f32x4.splat(x0), f32x4.splat(x1));
    let at = pixels + firstRow * stride + column * pixelBytes;
    let rowStart = f32x4.splat(floor(y0));
    for (let row = firstRow; row < endRow; row++) {
      const weight = f32x4.mul(across, overlap(rowStart, f32x4.splat(y0), f32x4.splat(y1)));
      red = f32x4.add(
        red,
        f32x4.mul(weight, inline.always(light(inline.always(fourSamples(layout, at, 0)), c1, c2, c3, c4))),
      );
      if (colour) {
        green = f32x4.add(
          green,
          f32x4.mul(weight, inline.always(light(inline.always(fourSamples(layout, at, 1)), c1, c2, c3, c4))),
        );
        blue = f32x4.add(
          blue,
          f32x4.mul(weight, inline.always(light(inline.always(fourSamples(layout, at, 2)), c1, c2, c3, c4))),
        );
      }
      at += stride;
      rowStart = f32x4.add(rowStart, f32x4.splat(1));
    }
  }
  const perArea: f32 = 1 / ((x1 - x0) * (y1 - y0));
  store<f32>(target, sumOfLanes(red) * perArea);
  if (!colour) return;
  store<f32>(target + planeBytes, sumOfLanes(green) * perArea);
  store<f32>(target + 2 * planeBytes, sumOfLanes(blue) * perArea);
}

function phaseOf(position: f64): i32 {
  return (<i32>(position * (PHASE_STEPS / 2))) & (PHASE_STEPS - 1);
}

function sampleRow(layout: i32, row: i32, firstColumn: i32, endColumn: i32, halfX: f32, halfY: f32): void {
  const v = originV + row * stepV;
  for (let column = firstColumn; column < endColumn; column++) {
    const u = originU + column * stepU;
    const perDepth = 1 / (h6 * u + h7 * v + 1);
    const dx = (h0 * u + h1 * v + h2) * perDepth - centreX;
    const dy = (h3 * u + h4 * v + h5) * perDepth - centreY;
    const r2 = (dx * dx + dy * dy) * perRadius2;
    const stretch = 1 + r2 * (k1 + r2 * k2);
    const photoX = centreX + dx * stretch;
    const photoY = centreY + dy * stretch;
    const x = <f32>(photoX - left);
    const y = <f32>(photoY - top);
    const index = row * outputColumns + column;
    const target = output + 4 * index;
    if (!(x >= 0 && y >= 0 && x <= width && y <= height)) {
      for (let plane: usize = 0; plane < 3; plane++) store<f32>(target + plane * planeBytes, NaN);
      continue;
    }
    store<u16>(output + 3 * planeBytes + 2 * index, phaseOf(photoX) + PHASE_STEPS * phaseOf(photoY));
    const x0 = x > halfX ? x - halfX : 0;
    const y0 = y > halfY ? y - halfY : 0;
    const x1 = x + halfX < width ? x + halfX : width;
    const y1 = y + halfY < height ? y + halfY : height;
    inline.always(averageBox(layout, target, x0, x1, y0, y1));
  }
}

/** Fills a block of the lattice from the current window. Each layout gets its own copy of the loop. */
export function sampleBlock(layout: i32, column: i32, row: i32, columns: i32, rows: i32, halfX: f32, halfY: f32): void {
  const end = column + columns;
  for (let at = row; at < row + rows; at++) {
    if (layout === RGB_8) inline.always(sampleRow(RGB_8, at, column, end, halfX, halfY));
    else if (layout === GRAY_8) inline.always(sampleRow(GRAY_8, at, column, end, halfX, halfY));
    else if (layout === RGB_16) inline.always(sampleRow(RGB_16, at, column, end, halfX, halfY));
    else inline.always(sampleRow(GRAY_16, at, column, end, halfX, halfY));
  }
}
