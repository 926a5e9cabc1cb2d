/** Smooth quantities are worked out at nodes this many camera pixels apart, and interpolated. Even, for the mosaic. */
export const MESH_STEP = 16;

/** Some smooth quantities over the frame. */
export class Mesh {
  private readonly nodes: Float64Array;
  private readonly row: Float64Array;

  /** `valuesAt` gives `depth` numbers for a point of the photo. */
  constructor(
    frame: { width: number; height: number },
    depth: number,
    valuesAt: (x: number, y: number) => readonly number[],
  ) {
    const across = Math.ceil(frame.width / MESH_STEP) + 1;
    const down = Math.ceil(frame.height / MESH_STEP) + 1;
    this.row = new Float64Array(across * depth);
    this.nodes = new Float64Array(across * down * depth);
    let at = 0;
    for (let j = 0; j < down; j++) {
      for (let i = 0; i < across; i++) {
        for (const value of valuesAt(i * MESH_STEP + 0.5, j * MESH_STEP + 0.5)) this.nodes[at++] = value;
      }
    }
  }

  /** The values along a row of pixels, node after node. The array is reused by the next call. */
  along(y: number): Float64Array {
    const { nodes, row } = this;
    const above = Math.floor(y / MESH_STEP) * row.length;
    const share = (y % MESH_STEP) / MESH_STEP;
    for (let i = 0; i < row.length; i++) {
      row[i] = nodes[above + i]! * (1 - share) + nodes[above + row.length + i]! * share;
    }
    return row;
  }
}
