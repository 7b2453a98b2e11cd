/** @import { Choice, Frame, Overview } from "./types.js" */
import { columnTitles, patchColour, regionColour, scaleOf } from "./colours.js";
import { LABEL, LARGEST_ANGLE, PARTITION, SMALLEST_ANGLE } from "./data.js";
import { byId, element } from "./dom.js";
import { brief } from "./numbers.js";

/**
 * Explains the view's colours, and lets each patch and region be hidden.
 * @param {Overview} overview
 * @param {Frame[]} frames
 * @param {Choice} choice
 * @param {() => void} changed
 */
export function showLegend(overview, frames, choice, changed) {
  /**
   * @param {string[]} names
   * @param {Set<number>} hidden
   * @param {(index: number) => string} colourOf
   */
  const switches = (names, hidden, colourOf) =>
    names.map((name, index) => {
      const box = Object.assign(element("input"), { type: "checkbox", checked: !hidden.has(index) });
      box.addEventListener("change", () => {
        if (!hidden.delete(index)) hidden.add(index);
        changed();
      });
      const swatch = Object.assign(element("span", "swatch"), { hidden: choice.column !== LABEL });
      swatch.style.background = colourOf(index);
      return Object.assign(element("label", "", box, swatch, name), { title: name });
    });

  byId("legend").replaceChildren(
    ...(choice.column > PARTITION ? colourBar(overview, frames, choice.column) : []),
    element("p", "", "Patches"),
    ...switches(overview.patches, choice.hiddenPatches, patchColour),
    element("p", "", "Cells on the cut"),
    ...switches(overview.regions, choice.hiddenRegions, regionColour),
  );
}

/**
 * @param {Overview} overview
 * @param {Frame[]} frames
 * @param {number} column
 */
function colourBar(overview, frames, column) {
  const { low, high, stops } = scaleOf(frames, column);
  const bar = element("div", "ramp");
  bar.style.background = `linear-gradient(to right, ${stops.join()})`;
  const unit = column === LARGEST_ANGLE || column === SMALLEST_ANGLE ? "°" : "";
  const ends = [low, high].map((value) => element("span", "", brief(value) + unit));
  return [element("p", "", columnTitles(overview)[column]), bar, element("div", "ends", ...ends)];
}
