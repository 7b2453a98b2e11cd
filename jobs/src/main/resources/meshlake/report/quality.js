/** @import { TimeCharts } from "./time-charts.js" */
/** @import { Frame, Overview, Row, Worst } from "./types.js" */
import { Chart, axis, tip } from "./chart.js";
import { seriesColour } from "./colours.js";
import { components } from "./data.js";
import { byId, element } from "./dom.js";
import { angles, brief, whole } from "./numbers.js";

/**
 * A row's figures for a region, or for all if it is -1.
 * @param {Row} row
 * @param {number} region
 */
export const cellsIn = (row, region) => (region < 0 ? row.whole : row.regions[region]);

/**
 * The worst cell of each region that has cells, from the very worst down.
 * @param {Frame} frame
 */
export function worstCells(frame) {
  return Object.entries(frame.quality)
    .map(([region, { worst }]) => ({ region: Number(region), cell: worst }))
    .sort((a, b) => (b.cell.imr ?? Number.MAX_VALUE) - (a.cell.imr ?? Number.MAX_VALUE));
}

/** The extreme angles through time, their histograms at one time, and where the worst cells are. */
export class Quality {
  #overview;
  #charts;
  #largest;
  #smallest;
  #histogram;
  #goTo;

  /**
   * @param {Overview} overview
   * @param {TimeCharts} charts
   * @param {(cell: Worst, region: number) => void} goTo
   */
  constructor(overview, charts, goTo) {
    this.#overview = overview;
    this.#charts = charts;
    this.#goTo = goTo;
    this.#largest = charts.add(byId("quality"), "Largest dihedral angle");
    this.#smallest = charts.add(byId("quality"), "Smallest dihedral angle");
    this.#histogram = new Chart(byId("quality"), "Cells by their extreme angles");
  }

  /** @param {number} region */
  showHistory(region) {
    const note = this.#overview.timeline.rows.some((row) => row.remeshes > 0) ? "broken at each remesh" : "";
    this.#charts.showBetweenRemeshes(
      this.#largest,
      { name: "largest", of: (row) => cellsIn(row, region).largestAngle },
      note,
    );
    this.#charts.showBetweenRemeshes(
      this.#smallest,
      { name: "smallest", of: (row) => cellsIn(row, region).smallestAngle },
      note,
    );
  }

  /**
   * @param {Frame} frame
   * @param {number} region
   */
  showFrame(frame, region) {
    const chosen = Object.entries(frame.quality).filter(([place]) => region < 0 || Number(place) === region);
    const measure = Object.values(frame.quality).some((quality) => quality.inMetric) ? ", in the metric" : "";
    this.#showHistograms(
      [
        sum(chosen.map(([, quality]) => quality.smallestAngles)),
        sum(chosen.map(([, quality]) => quality.largestAngles)),
      ],
      chosen.length > 0 ? `at time ${brief(frame.time, 6)}${measure}` : "no cells",
    );
    byId("worst-measure").textContent = measure;
    byId("worst-cells").replaceChildren(...worstCells(frame).map(({ cell, region }) => this.#tableRow(cell, region)));
  }

  /**
   * The scale is logarithmic, since the few cells in the tails are those that matter.
   * @param {number[][]} histograms
   * @param {string} note
   */
  #showHistograms(histograms, note) {
    const width = 180 / histograms[0].length;
    // A bar from one to one would not show.
    const floor = 0.5;
    this.#histogram.show(
      {
        xAxis: { ...axis("degrees"), min: 0, max: 180, interval: 30 },
        yAxis: {
          ...axis(),
          type: "log",
          min: floor,
          axisLabel: { showMinLabel: false, formatter: (/** @type {number} */ count) => brief(count) },
        },
        tooltip: {
          trigger: "axis",
          confine: true,
          formatter: (items) => {
            const bin = [items].flat()[0].dataIndex;
            const counts = histograms.map(
              (counts, i) => `${["smallest", "largest"][i]}: ${whole(counts[bin] ?? 0)} cells`,
            );
            return tip([angles(width * bin, width * (bin + 1)), ...counts]);
          },
        },
        series: histograms.map((counts, i) => ({
          type: "line",
          name: ["smallest", "largest"][i],
          color: seriesColour(i),
          step: "middle",
          symbol: "none",
          lineStyle: { width: 1.5 },
          areaStyle: { origin: "start", opacity: 0.3 },
          data: counts.map((count, bin) => [width * (bin + 0.5), Math.max(floor, count)]),
        })),
      },
      note,
    );
  }

  /**
   * @param {Worst} cell
   * @param {number} region
   */
  #tableRow(cell, region) {
    const button = element("button", "", "Show");
    button.addEventListener("click", () => this.#goTo(cell, region));
    const contents = [
      this.#overview.regions[region],
      cell.id,
      String(cell.partition),
      brief(cell.imr, 3),
      angles(cell.smallestAngle, cell.largestAngle),
      components(cell.centre)
        .map((coordinate) => brief(coordinate))
        .join(", "),
      button,
    ];
    return element("tr", "", ...contents.map((content) => element("td", "", content)));
  }
}

/** @param {number[][]} histograms */
function sum(histograms) {
  return (histograms[0] ?? []).map((_, bin) => histograms.reduce((total, counts) => total + counts[bin], 0));
}
