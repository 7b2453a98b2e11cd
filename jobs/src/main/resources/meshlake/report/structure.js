// The charts of a run with a structure, and the control of its displaced shape.

/** @import { Space } from "./data.js" */
/** @import { TimeCharts } from "./time-charts.js" */
/** @import { Choice, Frame, Overview } from "./types.js" */
import { columnTitles } from "./colours.js";
import { byId, find } from "./dom.js";
import { STRUCTURE_COLUMNS } from "./units.js";

/** As in PackedElements.java. */
const DISPLACEMENT_STEPS = 1000;

/** The view starts with no displacement drawn longer than this share of the mesh's shortest side. */
const VISIBLE = 0.15;

/** @param {Overview} overview */
export const hasStructure = ({ timeline }) => timeline.valueNames.includes("structure_iterations");

/**
 * The view's column of the von Mises stress, or -1.
 * @param {Overview} overview
 */
export const stressColumn = (overview) =>
  hasStructure(overview) ? columnTitles(overview).indexOf("von_mises (on cells)") : -1;

/**
 * The largest strain goes beside the view, if there is room.
 * @param {Overview} overview
 * @param {TimeCharts} charts
 * @returns {string[]} the columns that need no other chart
 */
export function showStructureCharts({ timeline }, charts) {
  [...STRUCTURE_COLUMNS].forEach(([name, unit], rank) => {
    const place = timeline.valueNames.indexOf(name);
    const isHeadline = rank === 0 && byId("headline").childElementCount < 2;
    const chart = charts.add(byId(isHeadline ? "headline" : "structure"), name);
    charts.showCurves(chart, [{ name, of: (row) => row.values[place] }], { note: "the largest", fromZero: true, unit });
  });
  return [...STRUCTURE_COLUMNS.keys()];
}

/** The choice of the factor on the displacements. It is hidden if there are none. */
export class Exaggeration {
  #select = find("exaggeration", HTMLSelectElement);
  #choice;

  /**
   * A thinned report starts with the mesh as it is, since displaced cells may leave the planes that it has.
   * @param {Overview} overview
   * @param {Frame[]} frames
   * @param {Space} space
   * @param {Choice} choice
   * @param {() => void} changed
   */
  constructor(overview, frames, space, choice, changed) {
    this.#choice = choice;
    const largest = DISPLACEMENT_STEPS * Math.max(...frames.map((frame) => frame.faces.displacementQuantum));
    if (!(largest > 0)) return;
    const fitting = (VISIBLE * Math.min(...space.sides) * space.unit) / largest;
    const power = 10 ** Math.floor(Math.log10(fitting));
    const round = Math.max(1, power * (fitting >= 5 * power ? 5 : fitting >= 2 * power ? 2 : 1));
    const factors = [...new Set([0, 1, round / 5, round, 5 * round])].filter((factor) => factor === 0 || factor >= 1);
    this.#select.append(...factors.map((factor) => new Option(`× ${factor.toLocaleString("en")}`, String(factor))));
    choice.exaggeration = overview.cutPositions ? null : round;
    byId("displaced").hidden = false;
    this.show();
    this.#select.addEventListener("change", () => {
      Object.assign(choice, { exaggeration: this.#select.value ? Number(this.#select.value) : null, marked: null });
      changed();
    });
  }

  /** Makes the control agree with the choice. */
  show() {
    this.#select.value = String(this.#choice.exaggeration ?? "");
  }
}
