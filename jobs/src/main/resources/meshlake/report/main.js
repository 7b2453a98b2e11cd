// Puts the page together. The body is busy while a frame is on its way to the screen.

/** @import { Choice, Frame, Overview, Worst } from "./types.js" */
import { cutAcross } from "./cut-controls.js";
import { LABEL, Space, readReport } from "./data.js";
import { byId, find } from "./dom.js";
import { hasFlow, machColumn, showFlowCharts } from "./flow.js";
import { showHeader } from "./header.js";
import { showHistory } from "./history.js";
import { CHARTED_FOR_MOTOR, showMotorCharts, showMotorSummary } from "./motor.js";
import { nearest } from "./numbers.js";
import { Player } from "./player.js";
import { Quality, worstCells } from "./quality.js";
import { uprightAxes } from "./scene.js";
import { hasStructure, showStructureCharts, stressColumn } from "./structure.js";
import { TimeCharts } from "./time-charts.js";
import { View } from "./view.js";

/** A region that has lost this share of its volume is being consumed. */
const CONSUMED = 0.01;

/**
 * Where one region consumes another, the view starts with the cells of the consumed one alone, which leaves the front
 * in sight. Quality starts with the other, since a run's limits do not bind cells that taper to nothing. A flow starts
 * with its Mach number on all cells, and a structure with its stress.
 * @param {Overview} overview
 * @param {Space} space
 * @returns {Choice}
 */
function firstChoice(overview, space) {
  const { rows } = overview.timeline;
  const stress = stressColumn(overview);
  const mach = stress < 0 ? machColumn(overview) : -1;
  const [first, last] = [rows[0].regions, rows[rows.length - 1].regions];
  const lasting = [...first.keys()].filter((i) => last[i].volume >= (1 - CONSUMED) * first[i].volume);
  const consuming = lasting.length < first.length;
  return {
    frame: 0,
    column: Math.max(LABEL, mach, stress),
    cutting: true,
    cut: cutAcross(uprightAxes(space.sides).facing),
    wholeCells: false,
    edges: true,
    exaggeration: null,
    hiddenPatches: new Set(),
    hiddenRegions: new Set(consuming && mach < 0 ? lasting : []),
    region: consuming && lasting.length === 1 ? lasting[0] : -1,
    marked: null,
  };
}

/**
 * @param {Overview} overview
 * @param {Frame[]} frames
 * @param {Space} space
 * @param {Choice} choice
 */
function viewIfPossible(overview, frames, space, choice) {
  if (document.createElement("canvas").getContext("webgl2")) return new View(overview, frames, space, choice);
  byId("remark").textContent = "The 3-D view needs WebGL 2, which this browser does not offer.";
  return null;
}

/**
 * @param {Overview} overview
 * @param {Frame[]} frames
 */
async function start(overview, frames) {
  const space = new Space(frames);
  const choice = firstChoice(overview, space);
  showHeader(overview, choice.region);
  const charts = new TimeCharts(overview, (x) =>
    player.stopAt(
      nearest(
        frames.map((frame) => charts.x(frame)),
        x,
      ),
    ),
  );
  if (overview.motor) {
    showMotorSummary(overview.motor);
    showMotorCharts(overview, charts);
  }
  const ofFlow = hasFlow(overview) ? showFlowCharts(overview, charts) : [];
  const ofStructure = hasStructure(overview) ? showStructureCharts(overview, charts) : [];
  showHistory(overview, charts, new Set([...(overview.motor ? CHARTED_FOR_MOTOR : []), ...ofFlow, ...ofStructure]));
  const view = viewIfPossible(overview, frames, space, choice);
  const goTo = (/** @type {Worst} */ cell, /** @type {number} */ region) => {
    player.pause();
    byId("view").scrollIntoView({ block: "nearest" });
    view?.goTo(cell, region);
  };
  const quality = new Quality(overview, charts, goTo);
  const worst = () => worstCells(frames[choice.frame]).find(({ region }) => [-1, region].includes(choice.region));
  const showQuality = () => {
    const button = find("worst", HTMLButtonElement);
    button.disabled = !worst();
    button.textContent = `Go to worst cell${choice.region < 0 ? "" : ` in ${overview.regions[choice.region]}`}`;
    quality.showFrame(frames[choice.frame], choice.region);
    charts.moveCursor(frames[choice.frame]);
  };
  const player = new Player(frames, async (index) => {
    document.body.ariaBusy = "true";
    Object.assign(choice, { frame: index, marked: null });
    showQuality();
    await view?.showFrame();
    document.body.ariaBusy = String(index !== choice.frame);
  });

  const regions = find("region", HTMLSelectElement);
  const named = overview.regions.slice(0, overview.timeline.rows[0].regions.length);
  regions.append(...["all regions", ...named].map((name) => new Option(name)));
  regions.selectedIndex = choice.region + 1;
  regions.addEventListener("change", () => {
    choice.region = regions.selectedIndex - 1;
    showHeader(overview, choice.region);
    quality.showHistory(choice.region);
    showQuality();
  });
  byId("worst").addEventListener("click", () => {
    const found = worst();
    if (found) goTo(found.cell, found.region);
  });
  quality.showHistory(choice.region);
  await player.stopAt(0);
}

try {
  await start(...(await readReport()));
} catch (failure) {
  Object.assign(byId("failure"), { hidden: false, textContent: `This report cannot be shown: ${failure}` });
  throw failure;
}
