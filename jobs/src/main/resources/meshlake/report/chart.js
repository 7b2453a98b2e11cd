/** @import { EChartsOption } from "echarts" */
import * as echarts from "echarts";
import { element } from "./dom.js";
import { brief } from "./numbers.js";

const FAINT = "#5f6d7c";
const GRID = { left: 62, right: 20, top: 36, bottom: 42 };

/**
 * An axis of numbers.
 * @param {string} name
 */
export function axis(name = "") {
  return /** @type {const} */ ({
    type: "value",
    name,
    nameLocation: "middle",
    nameGap: 24,
    scale: true,
    axisLine: { show: false, onZero: false },
    axisTick: { show: false },
    axisLabel: { hideOverlap: true, formatter: (/** @type {number} */ value) => brief(value, 7) },
    splitLine: { lineStyle: { color: "#edf0f4" } },
  });
}

/**
 * A tooltip. It is an element, since ECharts would take a string for HTML.
 * @param {string[]} lines
 */
export const tip = (lines) => element("div", "", ...lines.map((line) => element("p", "", line)));

/** A card with a title and a plot. */
export class Chart {
  #plot;
  #cursor = Object.assign(element("div", "cursor"), { hidden: true });
  #note = element("small");
  /** @type {number | undefined} */
  #cursorAt;

  /**
   * @param {HTMLElement} parent
   * @param {string} title
   */
  constructor(parent, title) {
    const canvas = element("div", "canvas");
    canvas.role = "img";
    canvas.ariaLabel = title;
    parent.append(
      element("div", "card chart", element("h3", "", title, this.#note), element("div", "plot", canvas, this.#cursor)),
    );
    this.#plot = echarts.init(canvas);
    new ResizeObserver(() => {
      this.#plot.resize();
      if (this.#cursorAt !== undefined) this.moveCursor(this.#cursorAt);
    }).observe(canvas);
  }

  /**
   * @param {EChartsOption} option
   * @param {string} note follows the title
   */
  show(option, note = "") {
    this.#note.textContent = note;
    const named = [option.series].flat().some((series) => series?.name);
    this.#plot.setOption(
      {
        animation: false,
        textStyle: { color: FAINT, fontFamily: "system-ui, sans-serif" },
        grid: GRID,
        legend: {
          show: named,
          type: "scroll",
          top: 6,
          right: 14,
          itemWidth: 14,
          itemHeight: 9,
          textStyle: { color: FAINT, width: 160, overflow: "truncate" },
        },
        ...option,
      },
      { notMerge: true },
    );
  }

  /** @param {number} x */
  moveCursor(x) {
    this.#cursorAt = x;
    this.#cursor.hidden = false;
    const left = this.#plot.convertToPixel({ xAxisIndex: 0 }, x);
    this.#cursor.style.inset = `${GRID.top}px auto ${GRID.bottom}px ${left}px`;
  }

  /** @param {(x: number) => void} listener */
  onClick(listener) {
    this.#plot.getZr().on("click", ({ offsetX, offsetY }) => {
      if (this.#plot.containPixel("grid", [offsetX, offsetY])) {
        listener(this.#plot.convertFromPixel({ xAxisIndex: 0 }, offsetX));
      }
    });
  }
}
