// Unpacks what PackedElements.java and Page.java put into the page.

/** @import { Frame, Overview, Packed, DrawnElements, Vec3 } from "./types.js" */
import { byId } from "./dom.js";
import { extent } from "./numbers.js";

/** The columns of drawn elements, as in ColourColumns.java. The fields follow. */
export const [LABEL, PARTITION, LARGEST_ANGLE, SMALLEST_ANGLE] = [0, 1, 2, 3];

const CATEGORIES = 2;
const LEVELS = 126;

/** @param {Vec3} vector */
export const components = ({ x, y, z }) => [x, y, z];

/** Maps the mesh's coordinates to the scene's, where all frames fit into a unit cube about the origin. */
export class Space {
  /** @param {Frame[]} frames */
  constructor(frames) {
    const drawn = frames.flatMap((frame) => [frame.faces, frame.cells]).filter((packed) => packed.count > 0);
    const corners = drawn.flatMap(({ box }) => [components(box.min), components(box.max)]);
    const bounds = [0, 1, 2].map((axis) => (drawn.length ? extent(corners.map((corner) => corner[axis])) : [0, 1]));
    this.centre = bounds.map(([low, high]) => (low + high) / 2);
    this.unit = Math.max(...bounds.map(([low, high]) => high - low));
    this.sides = bounds.map(([low, high]) => (high - low) / this.unit);
  }

  /**
   * @param {number} axis
   * @param {number} coordinate
   */
  toScene(axis, coordinate) {
    return (coordinate - this.centre[axis]) / this.unit;
  }

  /**
   * @param {number} axis
   * @param {number} coordinate
   */
  toMesh(axis, coordinate) {
    return this.centre[axis] + coordinate * this.unit;
  }
}

/** @returns {Promise<[Overview, Frame[]]>} */
export function readReport() {
  return Promise.all([unzip("overview").json(), unzip("frames").json()]);
}

/**
 * @param {Frame} frame
 * @param {Space} space
 * @param {number | null} exaggeration
 */
export async function readGeometry(frame, space, exaggeration) {
  const added = exaggeration === null ? 0 : exaggeration - Number(frame.isDisplaced);
  const [faces, cells] = await Promise.all(
    ["faces", "cells"].map((kind) => unzip(`${kind}-${frame.checkpoint}`).arrayBuffer()),
  );
  return {
    faces: unpack(new Varints(faces), frame.faces, 3, space, added),
    cells: unpack(new Varints(cells), frame.cells, 4, space, added),
  };
}

/** @param {string} id */
function unzip(id) {
  const text = atob(byId(id).textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip")));
}

/**
 * @param {Varints} numbers
 * @param {Packed} packed
 * @param {number} width
 * @param {Space} space
 * @param {number} added the multiple of the displacements that is added to the coordinates
 * @returns {DrawnElements}
 */
function unpack(numbers, { points, count, box, quantum, displacementQuantum, ranges }, width, space, added) {
  const xyz = new Float32Array(3 * points);
  components(box.min).forEach((origin, axis) => {
    numbers.sums(points).forEach((steps, i) => (xyz[3 * i + axis] = space.toScene(axis, origin + steps * quantum)));
  });
  const corners = new Int32Array(width * count);
  numbers.sums(count).forEach((lowest, i) => (corners[width * i] = lowest));
  for (let k = 1; k < width; k++) {
    for (let at = k; at < corners.length; at += width) corners[at] = corners[at - 1] + numbers.next();
  }
  const columns = ranges.map((_, column) => (column < CATEGORIES ? numbers.sums(count) : numbers.bytes(count)));
  for (let axis = 0; axis < 3 && displacementQuantum > 0; axis++) {
    numbers
      .sums(points)
      .forEach((steps, i) => (xyz[3 * i + axis] += (added * steps * displacementQuantum) / space.unit));
  }
  return {
    width,
    count,
    xyz,
    corners,
    value(column, element) {
      const stored = columns[column][element];
      if (column < CATEGORIES) return stored;
      const { low, high } = ranges[column];
      return stored === 0 || low === null || high === null ? NaN : low + ((high - low) * (stored - 1)) / LEVELS;
    },
  };
}

class Varints {
  #at = 0;
  #all;

  /** @param {ArrayBuffer} buffer */
  constructor(buffer) {
    this.#all = new Uint8Array(buffer);
  }

  next() {
    let value = 0;
    for (let shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
      byte = this.#all[this.#at++];
      value |= (byte & 0x7f) << shift;
    }
    return value;
  }

  /**
   * The running sums of zigzag differences.
   * @param {number} count
   */
  sums(count) {
    const sums = new Int32Array(count);
    for (let i = 0, sum = 0; i < count; i++) {
      const zigzag = this.next();
      sums[i] = sum += (zigzag >>> 1) ^ -(zigzag & 1);
    }
    return sums;
  }

  /** @param {number} count */
  bytes(count) {
    return this.#all.subarray(this.#at, (this.#at += count));
  }
}
