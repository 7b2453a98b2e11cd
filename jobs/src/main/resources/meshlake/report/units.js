// The units that the charts show a lake in, if it is in SI.

/** @import { Overview, Unit } from "./types.js" */

/** @returns {Unit} */
const unit = (/** @type {string} */ name, size = 1) => ({ name, size });

export const NO_UNIT = unit("");
export const AREA = unit("m²");
export const VOLUME = unit("m³");

/** The columns of the ballistics solver, in the order of their charts. */
export const MOTOR_COLUMNS = new Map([
  ["pressure", unit("MPa", 1e6)],
  ["thrust", unit("N")],
  ["kn", NO_UNIT],
  ["mass_flux", unit("kg/m²/s")],
  ["port_throat_ratio", NO_UNIT],
  ["burning_area", AREA],
  ["burn_rate", unit("mm/s", 1e-3)],
  ["web", unit("mm", 1e-3)],
  ["mass_flow", unit("kg/s")],
  ["propellant_mass", unit("kg")],
  ["burnt_mass", unit("kg")],
  ["impulse", unit("N·s")],
  ["throat_diameter", unit("mm", 1e-3)],
]);

/** The structure's largest values, in the order of their charts. */
export const STRUCTURE_COLUMNS = new Map([
  ["max_strain", NO_UNIT],
  ["von_mises", unit("MPa", 1e6)],
  ["stress", unit("MPa", 1e6)],
  ["displacement", unit("mm", 1e-3)],
]);

const FRONT_COLUMNS = new Map([
  ["burning_area", AREA],
  ["crumb_volume", VOLUME],
]);

/** The flow's columns, and the quantities that it gives for each patch. */
const FLOW_COLUMNS = new Map([
  ["flow_mass", unit("kg")],
  ["flow_energy", unit("J")],
  ["pressure", unit("MPa", 1e6)],
  ["thrust", unit("N")],
  ["mass_flow", unit("kg/s")],
  ["force", unit("N")],
]);

/** By the first column of each of a body's charts. */
const BODY_COLUMNS = new Map([
  ["x", unit("m")],
  ["vx", unit("m/s")],
  ["wx", unit("rad/s")],
  ["roll", unit("degrees")],
]);

/**
 * The unit of a built-in column. Those of other solvers are unknown.
 * @param {string} column
 * @param {Overview} overview
 */
export function unitOf(column, { motor, timeline }) {
  const [, body, part] = /^(.*)_([a-z]+)$/.exec(column) ?? [];
  const ofBody = timeline.valueNames.includes(`${body}_qw`) ? BODY_COLUMNS.get(part) : undefined;
  const ofFlow = timeline.valueNames.includes("flow_mass")
    ? FLOW_COLUMNS.get(column.replace(/^force_.*/, "force"))
    : undefined;
  const ofStructure = timeline.valueNames.includes("structure_iterations")
    ? STRUCTURE_COLUMNS.get(column.replace(/^displacement_.*/, "displacement"))
    : undefined;
  return (
    ofBody ??
    ofFlow ??
    ofStructure ??
    (motor ? MOTOR_COLUMNS.get(column) : undefined) ??
    FRONT_COLUMNS.get(column) ??
    NO_UNIT
  );
}
