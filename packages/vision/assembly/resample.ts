// AssemblyScript. The one loop that touches every camera pixel: it averages linear light over a box around each point
// of a lattice, eight pixels at a time. src/sampling/resample.ts owns the memory and feeds it one window at a time.

/** Boxes are placed to this fraction of a pixel, so that their weights can be looked up. */
const PLACE_BITS = 5;
const PLACES = 1 << PLACE_BITS;
/** The weight of a whole pixel along a row. Times an 8-bit value, it still fits 16 bits. */
const WHOLE: f32 = 128;
/** Steps in which a point's place within the sensor's 2 × 2 colour mosaic is told. */
const PHASE_STEPS = 32;
/** The 8-bit curve works in integers, scaled to just fit 16 bits. */
const CURVE_SCALE: f32 = 64000;
const OUTSIDE = -1;

let h0: f32, h1: f32, h2: f32, h3: f32, h4: f32, h5: f32, h6: f32, h7: f32;
let centreX: f32, centreY: f32, perRadius2: f32, k1: f32, k2: f32;
let curve1: f32, curve2: f32, curve3: f32;
let channels: i32, sampleBytes: i32;
let pixels: i32, stride: i32, left: f32, top: f32, width: f32, height: f32;
let boxWidth: f32, boxHeight: f32, boxChunks: i32, boxRows: i32;
/** Tables in memory: the weights across and down for each place, then a lattice row's places. */
let acrossWeights: i32, downWeights: i32, rowPlaces: i32;

export function setHomography(a: f32, b: f32, c: f32, d: f32, e: f32, f: f32, g: f32, h: f32): void {
  h0 = a;
  h1 = b;
  h2 = c;
  h3 = d;
  h4 = e;
  h5 = f;
  h6 = g;
  h7 = h;
}

export function setLens(x: f32, y: f32, radius: f32, first: f32, second: f32): void {
  centreX = x;
  centreY = y;
  perRadius2 = 1 / (radius * radius);
  k1 = first;
  k2 = second;
}

/** The samples' layout, and the cubic with no constant term that turns a stored value into linear light. */
export function setSamples(perPixel: i32, bytes: i32, first: f32, second: f32, third: f32): void {
  channels = perPixel;
  sampleBytes = bytes;
  curve1 = first;
  curve2 = second;
  curve3 = third;
}

export function setWindow(at: i32, x: f32, y: f32, columns: i32, rows: i32): void {
  pixels = at;
  stride = columns * channels * sampleBytes;
  left = x;
  top = y;
  width = <f32>columns;
  height = <f32>rows;
}

function overlap(pixel: i32, from: f32, size: f32): f32 {
  return max<f32>(0, min<f32>(<f32>pixel + 1, from + size) - max<f32>(<f32>pixel, from));
}

/** Every box gets the same number of rows and chunks, some perhaps of no weight: uneven loops cost more than they save. */
export function setBox(tables: i32, columns: f32, rows: f32): void {
  boxWidth = nearest<f32>(columns * WHOLE) / WHOLE;
  boxHeight = rows;
  boxChunks = (<i32>ceil<f32>(boxWidth) + 8) >> 3;
  boxRows = <i32>ceil<f32>(rows) + 1;
  acrossWeights = tables;
  downWeights = acrossWeights + 16 * PLACES * boxChunks;
  rowPlaces = downWeights + 4 * PLACES * boxRows;
  const scale: f32 = (sampleBytes === 1 ? <f32>2 / (255 * CURVE_SCALE) : <f32>1) / (WHOLE * boxWidth * boxHeight);
  for (let place = 0; place < PLACES; place++) {
    const from = <f32>place / <f32>PLACES;
    for (let x = 0; x < 8 * boxChunks; x++) {
      store<i16>(acrossWeights + 16 * place * boxChunks + 2 * x, <i16>nearest<f32>(WHOLE * overlap(x, from, boxWidth)));
    }
    for (let y = 0; y < boxRows; y++)
      store<f32>(downWeights + 4 * (place * boxRows + y), scale * overlap(y, from, rows));
  }
}

function splat(value: f32): v128 {
  return f32x4.splat(value);
}

function planeAt(u: v128, perU: f32, rest: f32): v128 {
  return f32x4.add(f32x4.mul(u, splat(perU)), splat(rest));
}

/** Rounds numbers below 2²² by adding one so large that no fraction fits beside it. */
function rounded(values: v128): v128 {
  const large = splat(12582912);
  return i32x4.sub(f32x4.add(values, large), large);
}

/** Where a box starts, in fractions of a pixel. At the window's border it is moved inside. */
function startOf(centre: v128, size: f32, room: f32): v128 {
  const start = f32x4.pmax(splat(0), f32x4.pmin(f32x4.sub(centre, splat(size / 2)), splat(room - size)));
  return rounded(f32x4.mul(start, splat(<f32>PLACES)));
}

function phaseOf(position: v128): v128 {
  return v128.and(rounded(f32x4.mul(position, splat(<f32>PHASE_STEPS / 2))), i32x4.splat(PHASE_STEPS - 1));
}

/** Maps a row of the lattice into the window, four points at a time. */
function placeRow(firstU: f32, stepU: f32, v: f32, count: i32, phases: i32): void {
  const rowPhases = rowPlaces + 4 * (count + 4);
  for (let point = 0; point < count; point += 4) {
    const u = planeAt(f32x4.add(splat(<f32>point), f32x4(0, 1, 2, 3)), stepU, firstU);
    const perDepth = f32x4.div(splat(1), planeAt(u, h6, h7 * v + 1));
    const dx = f32x4.sub(f32x4.mul(planeAt(u, h0, h1 * v + h2), perDepth), splat(centreX));
    const dy = f32x4.sub(f32x4.mul(planeAt(u, h3, h4 * v + h5), perDepth), splat(centreY));
    const r2 = f32x4.mul(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), splat(perRadius2));
    const stretch = f32x4.add(splat(1), f32x4.mul(r2, planeAt(r2, k2, k1)));
    const x = f32x4.add(f32x4.mul(dx, stretch), splat(centreX - left));
    const y = f32x4.add(f32x4.mul(dy, stretch), splat(centreY - top));
    const insideX = v128.and(f32x4.ge(x, splat(0)), f32x4.le(x, splat(width)));
    const insideY = v128.and(f32x4.ge(y, splat(0)), f32x4.le(y, splat(height)));
    const starts = v128.or(startOf(x, boxWidth, width), i32x4.shl(startOf(y, boxHeight, height), 16));
    v128.store(rowPlaces + 4 * point, v128.or(starts, v128.not(v128.and(insideX, insideY))));
    const phaseY = i32x4.mul(phaseOf(f32x4.add(y, splat(top))), i32x4.splat(PHASE_STEPS));
    const phase = v128.or(phaseOf(f32x4.add(x, splat(left))), phaseY);
    store<i64>(rowPhases + 2 * point, i64x2.extract_lane(i16x8.narrow_i32x4_u(phase, phase), 0));
  }
  memory.copy(phases, rowPhases, 2 * count);
}

function sumOfLanes(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** A swizzle that spreads one channel of four pixels over the low or the high 16-bit lanes, and clears the rest. */
function pickFour(high: bool): v128 {
  const offsets = <i64>channels * 0x0003_0002_0001_0000;
  const picks = offsets | 0x8000_8000_8000_8000;
  return high ? i64x2(-1, picks) : i64x2(picks, -1);
}

function averageNarrow(channel: i32, count: i32, target: i32): void {
  const pixelBytes = channels;
  const rowBytes = stride;
  const chunks = boxChunks;
  const rows = boxRows;
  const firstFour = pickFour(false);
  const lastFour = pickFour(true);
  const first = i16x8.splat(<i16>(<i32>(CURVE_SCALE * 255 * curve1)));
  const second = i16x8.splat(<i16>nearest<f32>(CURVE_SCALE * 255 * curve2));
  const third = i16x8.splat(<i16>nearest<f32>(CURVE_SCALE * 255 * 256 * curve3));
  for (let point = 0; point < count; point++) {
    const place = load<i32>(rowPlaces + 4 * point);
    let total = splat(place === OUTSIDE ? NaN : 0);
    const x = place & 0xffff;
    const y = place >>> 16;
    const down = downWeights + 4 * rows * (y & (PLACES - 1));
    let start = pixels + (y >>> PLACE_BITS) * rowBytes + (x >>> PLACE_BITS) * pixelBytes + channel;
    for (let chunk = 0; chunk < chunks && place !== OUTSIDE; chunk++, start += 8 * pixelBytes) {
      const across = v128.load(acrossWeights + 16 * ((x & (PLACES - 1)) * chunks + chunk));
      for (let weight = down, at = start; weight < down + 4 * rows; weight += 4, at += rowBytes) {
        const stored = v128.or(
          i8x16.swizzle(v128.load(at), firstFour),
          i8x16.swizzle(v128.load(at + 4 * pixelBytes), lastFour),
        );
        const slope = i16x8.add(i16x8.shr_u(i16x8.mul(stored, third), 8), second);
        const gain = i16x8.shr_u(i16x8.add(i16x8.mul(stored, slope), first), 1);
        const light = f32x4.convert_i32x4_s(i32x4.dot_i16x8_s(i16x8.mul(stored, across), gain));
        total = f32x4.add(total, f32x4.mul(light, v128.load32_splat(weight)));
      }
    }
    store<f32>(target + 4 * point, sumOfLanes(total));
  }
}

/** One channel of four 16-bit pixels. */
function loadWide(at: i32, step: i32): v128 {
  if (step === 2) return v128.load16x4_u(at);
  const firstTwo = v128.load16_lane(at + step, v128.load16_lane(at, i32x4.splat(0), 0), 2);
  return v128.load16_lane(at + 3 * step, v128.load16_lane(at + 2 * step, firstTwo, 4), 6);
}

function averageWide(channel: i32, count: i32, target: i32): void {
  const pixelBytes = 2 * channels;
  const first = splat(curve1);
  const second = splat(curve2);
  const third = splat(curve3);
  for (let point = 0; point < count; point++) {
    const place = load<i32>(rowPlaces + 4 * point);
    let total = splat(place === OUTSIDE ? NaN : 0);
    const x = place & 0xffff;
    const y = place >>> 16;
    const down = downWeights + 4 * boxRows * (y & (PLACES - 1));
    let start = pixels + (y >>> PLACE_BITS) * stride + (x >>> PLACE_BITS) * pixelBytes + 2 * channel;
    for (let half = 0; half < 2 * boxChunks && place !== OUTSIDE; half++, start += 4 * pixelBytes) {
      const weights = v128.load16x4_u(acrossWeights + 16 * (x & (PLACES - 1)) * boxChunks + 8 * half);
      for (let weight = down, at = start; weight < down + 4 * boxRows; weight += 4, at += stride) {
        const stored = f32x4.convert_i32x4_s(loadWide(at, pixelBytes));
        const light = f32x4.mul(
          stored,
          f32x4.add(first, f32x4.mul(stored, f32x4.add(second, f32x4.mul(stored, third)))),
        );
        total = f32x4.add(
          total,
          f32x4.mul(f32x4.mul(light, f32x4.convert_i32x4_s(weights)), v128.load32_splat(weight)),
        );
      }
    }
    store<f32>(target + 4 * point, sumOfLanes(total));
  }
}

/** Writes `count` points of one lattice row for each channel from `channel` up to `endChannel`, a plane apart. */
export function sampleRow(
  u: f32,
  stepU: f32,
  v: f32,
  count: i32,
  channel: i32,
  endChannel: i32,
  target: i32,
  planeBytes: i32,
  phases: i32,
): void {
  placeRow(u, stepU, v, count, phases);
  for (; channel < endChannel; channel++, target += planeBytes) {
    if (sampleBytes === 1) averageNarrow(channel, count, target);
    else averageWide(channel, count, target);
  }
}
