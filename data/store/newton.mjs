// A solver in another language: Newton's impact theory gives the pressure on each face of the store.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tableFromArrays, tableFromIPC, tableToIPC } from "apache-arrow";

/** Of the stream, which blows along x. */
const DYNAMIC_PRESSURE = 20_000;

const [given, answer] = process.argv.slice(-2);

/** @param {string} name */
function rows(name) {
  return tableFromIPC(readFileSync(join(given, `${name}.arrow`))).toArray();
}

/**
 * @param {string} name
 * @param {Record<string, Float64Array | BigInt64Array>} columns
 */
function write(name, columns) {
  writeFileSync(
    join(answer, `${name}.arrow`),
    tableToIPC(tableFromArrays(columns), "file"),
  );
}

/**
 * A face's normal out of the air, scaled by its area.
 * @param {number[][]} corners
 */
function areaVector([a, b, c]) {
  const [u, v] = [b, c].map((corner) => corner.map((x, axis) => x - a[axis]));
  return [1, 2, 0].map(
    (i) => (u[i] * v[(i + 1) % 3] - u[(i + 1) % 3] * v[i]) / 2,
  );
}

const positions = new Map(
  rows("nodes").map((node) => [node.id, [...node.position]]),
);
const store = rows("patches").find((patch) => patch.name === "store").id;
const faces = rows("faces").filter((face) => face.patch === store);
const areas = faces.map((face) =>
  areaVector([...face.nodes].map((id) => positions.get(id) ?? [])),
);
const pressures = areas.map(
  (area) =>
    2 * DYNAMIC_PRESSURE * Math.max(0, area[0] / Math.hypot(...area)) ** 2,
);

write("faces", {
  id: BigInt64Array.from(faces, (face) => face.id),
  "field:pressure": Float64Array.from(pressures),
});
write("values", {
  drag: Float64Array.of(
    pressures.reduce(
      (sum, pressure, face) => sum + pressure * areas[face][0],
      0,
    ),
  ),
});
