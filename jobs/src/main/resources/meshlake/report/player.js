/** @import { Frame } from "./types.js" */
import { byId, find } from "./dom.js";
import { brief, whole } from "./numbers.js";

const MILLISECONDS_A_FRAME = 180;

/** The time slider and the play button. */
export class Player {
  #slider = find("time", HTMLInputElement);
  #button = find("play", HTMLButtonElement);
  #frames;
  #show;
  /** @type {object | null} Stands for the playing that is under way, so that a stopped one cannot go on. */
  #playing = null;

  /**
   * @param {Frame[]} frames
   * @param {(index: number) => Promise<void>} show
   */
  constructor(frames, show) {
    this.#frames = frames;
    this.#show = show;
    this.#slider.max = String(frames.length - 1);
    this.#slider.disabled = this.#button.disabled = frames.length < 2;
    this.#slider.addEventListener("input", () => this.stopAt(this.#slider.valueAsNumber));
    this.#button.addEventListener("click", () => (this.#playing ? this.pause() : this.#play()));
  }

  /** @param {number} index */
  stopAt(index) {
    this.pause();
    return this.#go(index);
  }

  pause() {
    this.#playing = null;
    this.#button.textContent = "Play";
  }

  async #play() {
    const playing = (this.#playing = {});
    this.#button.textContent = "Pause";
    let index = (this.#slider.valueAsNumber + 1) % this.#frames.length;
    for (; index < this.#frames.length && this.#playing === playing; index++) {
      await Promise.all([this.#go(index), new Promise((wake) => setTimeout(wake, MILLISECONDS_A_FRAME))]);
    }
    if (this.#playing === playing) this.pause();
  }

  /** @param {number} index */
  #go(index) {
    const { time, step, checkpoint, cellCount } = this.#frames[index];
    this.#slider.valueAsNumber = index;
    byId("moment").textContent =
      `time ${brief(time, 6)} · step ${step} · checkpoint ${checkpoint} · ${whole(cellCount)} cells`;
    return this.#show(index);
  }
}
