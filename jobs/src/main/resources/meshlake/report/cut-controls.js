/** @import { Space } from "./data.js" */
/** @import { Choice, Overview } from "./types.js" */
import { byId, find } from "./dom.js";
import { brief, nearest } from "./numbers.js";

const NOTCHES = 400;

/**
 * A cut that is seen from the side on which the other two axes point right and up.
 * @param {number} axis
 */
export const cutAcross = (axis) => ({ axis, at: 0, sign: axis === 2 ? 1 : -1 });

/** The controls of the cutting plane. In a thinned report, the slider stops only where cells were kept. */
export class CutControls {
  #axis = find("cut-axis", HTMLSelectElement);
  #slider = find("cut-at", HTMLInputElement);
  #choice;
  #space;
  #stops;

  /**
   * @param {Overview} overview
   * @param {Space} space
   * @param {Choice} choice
   * @param {(turned: boolean) => void} changed told whether the plane now faces another way
   */
  constructor({ cutPositions }, space, choice, changed) {
    this.#choice = choice;
    this.#space = space;
    this.#stops = space.sides.map(
      (side, axis) =>
        cutPositions?.byAxis[axis].map((position) => space.toScene(axis, position)) ??
        Array.from({ length: NOTCHES - 1 }, (_, notch) => side * ((notch + 1) / NOTCHES - 0.5)),
    );
    this.centre();
    this.#axis.addEventListener("change", () => {
      const axis = Number(this.#axis.value);
      choice.cutting = axis >= 0;
      if (choice.cutting && axis !== choice.cut.axis) {
        choice.cut = cutAcross(axis);
        this.centre();
      }
      changed(true);
    });
    this.#slider.addEventListener("input", () => {
      choice.cut.at = this.#stops[choice.cut.axis][this.#slider.valueAsNumber];
      changed(false);
    });
    byId("flip").addEventListener("click", () => {
      choice.cut.sign *= -1;
      changed(true);
    });
  }

  /** Makes the controls agree with the choice. */
  show() {
    const { cutting, cut } = this.#choice;
    const stops = this.#stops[cut.axis];
    this.#axis.value = String(cutting ? cut.axis : -1);
    this.#slider.max = String(stops.length - 1);
    this.#slider.valueAsNumber = nearest(stops, cut.at);
    this.#slider.disabled = find("flip", HTMLButtonElement).disabled = !cutting;
    const place = this.#space.toMesh(cut.axis, cut.at);
    const shown = Math.abs(place) < 1e-4 * this.#space.unit ? 0 : place;
    byId("cut-place").textContent = cutting ? `${"xyz"[cut.axis]} = ${brief(shown)}` : "";
  }

  /** Whether the report has the cells on the plane where it is now. */
  isAtStop() {
    return this.#stops[this.#choice.cut.axis].includes(this.#choice.cut.at);
  }

  /** Puts the plane in the middle. */
  centre() {
    const stops = this.#stops[this.#choice.cut.axis];
    this.#choice.cut.at = stops[stops.length >> 1];
  }
}
