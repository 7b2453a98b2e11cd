/** @import { Colour, Frame, Overview, Paint, DrawnElements } from "./types.js" */
import { LABEL, LARGEST_ANGLE, PARTITION, SMALLEST_ANGLE } from "./data.js";
import { extent } from "./numbers.js";

// Patches and regions that move or change come first, so they get the warm colours.
const PATCHES = ["#f2672a", "#a9b8c8", "#3b82c4", "#3fa583", "#9467bd", "#e3b52f", "#d6588f", "#8c6d54"];
const REGIONS = ["#e0bd85", "#8fc1e3", "#a9d3a4", "#cdb4db", "#f0a8a0", "#9ed3cd"];
const SERIES = ["#2f6fb0", "#d9531e", "#2e9470", "#8558b3", "#c99a12", "#c9467f", "#6b7a8a", "#8c6d54"];

/** From good to bad. */
const QUALITY = ["#3d6fb0", "#8fbbdb", "#e8eef0", "#fbd07c", "#ee7a3b", "#b5182b"];
const VIRIDIS = ["#440154", "#414487", "#2a788e", "#22a884", "#7ad151", "#fde725"];
const NO_VALUE = "#c9ced4";

/** @param {string[]} palette */
const cycle = (palette) => (/** @type {number} */ index) => {
  const fade = (0.3 * Math.floor(index / palette.length)) % 0.75;
  return hex(mix(rgb(palette[index % palette.length]), [1, 1, 1], fade));
};

export const patchColour = cycle(PATCHES);
export const regionColour = cycle(REGIONS);
export const seriesColour = cycle(SERIES);

/** Hues that are the golden angle apart never come round again. */
const partitionColour = (/** @type {number} */ index) =>
  hex([0, 1, 2].map((k) => 0.66 + 0.26 * Math.cos(2.39996 * (index + 1) + (2 * Math.PI * k) / 3)));

/**
 * The names of the columns that the view can be coloured by.
 * @param {Overview} overview
 */
export const columnTitles = (overview) => [
  "patch and region",
  "partition",
  "quality: largest dihedral",
  "quality: smallest dihedral",
  ...overview.fields,
];

/**
 * The scale of a column of numbers. It spans all frames, so that colours can be compared through time.
 * @param {Frame[]} frames
 * @param {number} column
 */
export function scaleOf(frames, column) {
  if (column === LARGEST_ANGLE) return { low: 70, high: 170, stops: QUALITY };
  if (column === SMALLEST_ANGLE) return { low: 5, high: 70, stops: QUALITY.toReversed() };
  const ranges = frames.flatMap((frame) => [frame.faces.ranges[column], frame.cells.ranges[column]]);
  const [low, high] = extent(ranges.flatMap((range) => [range.low, range.high]));
  return { low, high, stops: VIRIDIS };
}

/**
 * @param {DrawnElements} drawn
 * @param {Frame[]} frames
 * @param {number} column
 * @param {Set<number>} hidden patches or regions
 * @returns {Paint}
 */
export function paint(drawn, frames, column, hidden) {
  const colourOf =
    column === LABEL || column === PARTITION
      ? remembered(column === PARTITION ? partitionColour : drawn.width === 3 ? patchColour : regionColour)
      : ramp(scaleOf(frames, column));
  return (element) => (hidden.has(drawn.value(LABEL, element)) ? null : colourOf(drawn.value(column, element)));
}

/** @param {(index: number) => string} colourOf */
function remembered(colourOf) {
  /** @type {Colour[]} */
  const known = [];
  return (/** @type {number} */ index) => (known[index] ??= rgb(colourOf(index)));
}

/** @param {{low: number, high: number, stops: string[]}} scale */
function ramp({ low, high, stops }) {
  const colours = stops.map(rgb);
  const missing = rgb(NO_VALUE);
  return (/** @type {number} */ value) => {
    if (Number.isNaN(value)) return missing;
    const share = high > low ? Math.min(1, Math.max(0, (value - low) / (high - low))) : 0.5;
    const place = share * (colours.length - 1);
    return mix(colours[Math.floor(place)], colours[Math.ceil(place)], place % 1);
  };
}

/**
 * @param {Colour} from
 * @param {Colour} to
 * @param {number} share
 */
function mix(from, to, share) {
  return from.map((part, i) => part + share * (to[i] - part));
}

/** @param {string} text */
function rgb(text) {
  return [1, 3, 5].map((at) => parseInt(text.slice(at, at + 2), 16) / 255);
}

/** @param {Colour} colour */
function hex(colour) {
  return (
    "#" +
    colour
      .map((part) =>
        Math.round(255 * part)
          .toString(16)
          .padStart(2, "0"),
      )
      .join("")
  );
}
