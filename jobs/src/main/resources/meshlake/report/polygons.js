// Turns patch faces, and the cells on a plane, into coloured triangles and their outlines.

/** @import { Colour, Cut, Paint, DrawnElements } from "./types.js" */

const SIDES = [
  [1, 2, 3],
  [0, 2, 3],
  [0, 1, 3],
  [0, 1, 2],
];

export class Polygons {
  /** @type {number[]} */ positions = [];
  /** @type {number[]} */ colours = [];
  /** @type {number[]} */ triangles = [];
  /** @type {number[]} */ outlines = [];

  /**
   * @param {ArrayLike<number>[]} points the corners of a convex polygon, in turn
   * @param {Colour} colour
   */
  add(points, colour) {
    const first = this.positions.length / 3;
    points.forEach((point, k) => {
      this.positions.push(point[0], point[1], point[2]);
      this.colours.push(colour[0], colour[1], colour[2]);
      this.outlines.push(first + k, first + ((k + 1) % points.length));
      if (k >= 2) this.triangles.push(first, first + k - 1, first + k);
    });
  }

  /**
   * @param {number[][]} corners
   * @param {Colour} colour
   */
  addTetrahedron(corners, colour) {
    for (const side of SIDES)
      this.add(
        side.map((k) => corners[k]),
        colour,
      );
  }
}

/**
 * @param {DrawnElements} faces
 * @param {Paint} paint
 */
export function surface(faces, paint) {
  const polygons = new Polygons();
  for (let face = 0; face < faces.count; face++) {
    const colour = paint(face);
    if (colour) polygons.add(cornersOf(faces, face), colour);
  }
  return polygons;
}

/**
 * The cells that a plane meets, whole or as their sections.
 * @param {DrawnElements} cells
 * @param {Paint} paint
 * @param {Cut} cut
 * @param {boolean} wholeCells
 */
export function section(cells, paint, cut, wholeCells) {
  const polygons = new Polygons();
  for (let cell = 0; cell < cells.count; cell++) {
    let beyond = 0;
    for (let k = 0; k < 4; k++) beyond += Number(cells.xyz[3 * cells.corners[4 * cell + k] + cut.axis] > cut.at);
    const colour = beyond > 0 && beyond < 4 ? paint(cell) : null;
    if (!colour) continue;
    if (wholeCells) polygons.addTetrahedron(cornersOf(cells, cell), colour);
    else polygons.add(slice(cornersOf(cells, cell), cut), colour);
  }
  return polygons;
}

/**
 * @param {number[][]} corners
 * @param {Cut} cut
 */
function slice(corners, { axis, at }) {
  const above = corners.filter((corner) => corner[axis] > at);
  const below = corners.filter((corner) => corner[axis] <= at);
  // Going back through the lower corners for the second upper one takes a quadrilateral's corners in turn.
  return above.flatMap((a, i) =>
    (i === 1 ? below.toReversed() : below).map((b) => {
      const share = (at - a[axis]) / (b[axis] - a[axis]);
      return a.map((coordinate, k) => coordinate + share * (b[k] - coordinate));
    }),
  );
}

/**
 * @param {DrawnElements} drawn
 * @param {number} element
 */
function cornersOf({ width, xyz, corners }, element) {
  const points = [];
  for (let at = width * element; at < width * (element + 1); at++) {
    points.push([xyz[3 * corners[at]], xyz[3 * corners[at] + 1], xyz[3 * corners[at] + 2]]);
  }
  return points;
}
