/**
 * To a few digits, in plain or exponent form.
 * @param {number | null} value
 */
export function brief(value, digits = 4) {
  if (value === null || !Number.isFinite(value)) return "–";
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size >= 1e5 || (size > 0 && size < 1e-3) ? rounded.toExponential().replace("e+", "e") : String(rounded);
}

/** @param {number} count */
export const whole = (count) => count.toLocaleString("en");

/**
 * @param {number} low
 * @param {number} high
 */
export const angles = (low, high) => `${low.toFixed(1)}° to ${high.toFixed(1)}°`;

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 120) return `${seconds.toFixed(seconds < 10 ? 2 : 0)} s`;
  return seconds < 7200 ? `${brief(seconds / 60, 3)} min` : `${brief(seconds / 3600, 3)} h`;
}

/**
 * The least and the greatest, or infinities if there are no numbers.
 * @param {(number | null)[]} values
 */
export function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value !== null) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  return [low, high];
}

/**
 * The index of the value that is nearest to a target; the last of several.
 * @param {number[]} values
 * @param {number} target
 */
export function nearest(values, target) {
  return values.reduce((best, value, i) => (Math.abs(value - target) <= Math.abs(values[best] - target) ? i : best), 0);
}
