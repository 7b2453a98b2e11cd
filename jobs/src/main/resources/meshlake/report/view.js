/** @import { Space } from "./data.js" */
/** @import { Choice, Frame, Overview, Worst } from "./types.js" */
import { columnTitles, paint } from "./colours.js";
import { CutControls } from "./cut-controls.js";
import { components, readGeometry } from "./data.js";
import { byId, element, find } from "./dom.js";
import { showLegend } from "./legend.js";
import { angles, brief } from "./numbers.js";
import { Polygons, section, surface } from "./polygons.js";
import { Scene, uprightAxes } from "./scene.js";
import { Exaggeration } from "./structure.js";

const MARKER = [1, 0.1, 0.6];

/** How many of a marked cell's radii the view spans. */
const CLOSE_UP = 18;

/** The 3-D view with its controls, but for time. Throws if the browser has no WebGL. */
export class View {
  #overview;
  #frames;
  #space;
  #choice;
  #scene;
  #cutControls;
  #exaggeration;
  /** @type {Awaited<ReturnType<typeof readGeometry>> | undefined} */
  #geometry;

  /**
   * @param {Overview} overview
   * @param {Frame[]} frames
   * @param {Space} space
   * @param {Choice} choice
   */
  constructor(overview, frames, space, choice) {
    this.#overview = overview;
    this.#frames = frames;
    this.#space = space;
    this.#choice = choice;
    this.#scene = new Scene(find("scene", HTMLCanvasElement), space.sides, uprightAxes(space.sides).up);
    this.#cutControls = new CutControls(overview, space, choice, (turned) => {
      choice.marked = null;
      if (turned) this.#scene.home(choice.cut, choice.cutting);
      this.#showCut();
    });
    this.#exaggeration = new Exaggeration(overview, frames, space, choice, () => this.#showAgain());
    this.#listen();
    this.#showLegend();
    this.#scene.home(choice.cut, choice.cutting);
  }

  /** Shows the chosen frame, unless another has been chosen by the time that it is unpacked. */
  async showFrame() {
    const { frame, exaggeration } = this.#choice;
    const geometry = await readGeometry(this.#frames[frame], this.#space, exaggeration);
    if (frame === this.#choice.frame && exaggeration === this.#choice.exaggeration) {
      this.#geometry = geometry;
      this.#showAll();
    }
  }

  /**
   * Cuts through a cell, marks it, and closes in on it, in the mesh as it is.
   * @param {Worst} cell
   * @param {number} region
   */
  goTo(cell, region) {
    const choice = this.#choice;
    const centre = components(cell.centre).map((coordinate, axis) => this.#space.toScene(axis, coordinate));
    Object.assign(choice, { marked: cell, cutting: true });
    choice.cut.at = centre[choice.cut.axis];
    choice.hiddenRegions.delete(region);
    this.#scene.closeIn(centre, choice.cut, (CLOSE_UP * Math.max(...cell.corners.map(Math.abs))) / this.#space.unit);
    this.#showLegend();
    this.#showCut();
    if (choice.exaggeration !== null) {
      choice.exaggeration = null;
      this.#exaggeration.show();
      this.#showAgain();
    }
  }

  async #showAgain() {
    document.body.ariaBusy = "true";
    await this.showFrame();
    document.body.ariaBusy = "false";
  }

  #listen() {
    const choice = this.#choice;
    const colour = find("colour", HTMLSelectElement);
    colour.append(...columnTitles(this.#overview).map((title) => new Option(title)));
    colour.selectedIndex = choice.column;
    colour.addEventListener("change", () => {
      choice.column = colour.selectedIndex;
      this.#showLegend();
      this.#showAll();
    });
    for (const [id, key] of /** @type {const} */ ([
      ["whole-cells", "wholeCells"],
      ["edges", "edges"],
    ])) {
      const box = find(id, HTMLInputElement);
      box.checked = choice[key];
      box.addEventListener("change", () => {
        choice[key] = box.checked;
        this.#showCut();
      });
    }
    byId("home").addEventListener("click", () => {
      choice.marked = null;
      this.#cutControls.centre();
      this.#scene.home(choice.cut, choice.cutting);
      this.#showCut();
    });
    byId("save").addEventListener("click", () => {
      const download = `${this.#overview.title}-${this.#frames[choice.frame].checkpoint}.png`;
      Object.assign(element("a"), { download, href: find("scene", HTMLCanvasElement).toDataURL() }).click();
    });
  }

  #showLegend() {
    showLegend(this.#overview, this.#frames, this.#choice, () => this.#showAll());
  }

  #showAll() {
    if (!this.#geometry) return;
    const { faces } = this.#geometry;
    this.#scene.patches.show(
      surface(faces, paint(faces, this.#frames, this.#choice.column, this.#choice.hiddenPatches)),
    );
    this.#showCut();
  }

  #showCut() {
    if (!this.#geometry) return;
    const { cells } = this.#geometry;
    const { column, cutting, cut, wholeCells, edges, hiddenRegions } = this.#choice;
    const hasCells = !this.#overview.cutPositions || this.#cutControls.isAtStop();
    const colours = paint(cells, this.#frames, column, hiddenRegions);
    this.#scene.cells.show(cutting && hasCells ? section(cells, colours, cut, wholeCells) : new Polygons());
    this.#scene.clip(cutting ? cut : null);
    this.#scene.patches.lines.visible = this.#scene.cells.lines.visible = edges;
    this.#scene.marker.show(this.#marker());
    this.#scene.draw();
    this.#cutControls.show();
    byId("remark").textContent = this.#remark(hasCells);
  }

  #marker() {
    const polygons = new Polygons();
    const cell = this.#choice.marked;
    if (cell) {
      const corners = [0, 3, 6, 9].map((at) =>
        components(cell.centre).map((centre, axis) => this.#space.toScene(axis, centre + cell.corners[at + axis])),
      );
      polygons.addTetrahedron(corners, MARKER);
    }
    return polygons;
  }

  /** @param {boolean} hasCells */
  #remark(hasCells) {
    const cell = this.#choice.marked;
    if (this.#frames[this.#choice.frame].cellCount === 0) return "No cells are left.";
    const marked = cell
      ? `Cell ${cell.id}: ${angles(cell.smallestAngle, cell.largestAngle)}, inverse mean ratio ${brief(cell.imr, 3)}. `
      : "";
    return marked + (hasCells || !this.#choice.cutting ? "" : "The other cells on this plane were thinned out.");
  }
}
