/** @import { Cut } from "./types.js" */
import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { Compass } from "./compass.js";
import { Layer } from "./layer.js";

const FIELD_OF_VIEW = 24;
const MARGIN = 1.14;

// Colours go to the screen as they are given, so that they match the legend.
THREE.ColorManagement.enabled = false;

/**
 * The axis to look along and the one that points up, such that the longest side lies across the screen.
 * @param {number[]} sides
 */
export function uprightAxes(sides) {
  // Sides that differ only by the facets of a round shape count as equal, and then x lies across.
  const longest = sides.findIndex((side) => side > 0.98 * Math.max(...sides));
  const [facing, up] = [0, 1, 2].filter((axis) => axis !== longest);
  return sides[up] < sides[facing] / 2 ? { facing: up, up: facing } : { facing, up };
}

/** The camera, the lights and what they show. It draws only when something has changed. */
export class Scene {
  patches = new Layer(0.13);
  cells = new Layer(0.3);
  marker = new Layer(1).inFront();

  #scene = new THREE.Scene();
  #camera = new THREE.PerspectiveCamera(FIELD_OF_VIEW);
  #compass = new Compass();
  #renderer;
  #controls;
  #sides;
  #requested = false;

  /**
   * Throws if the browser has no WebGL.
   * @param {HTMLCanvasElement} canvas
   * @param {number[]} sides of the box that holds everything
   * @param {number} up the axis that points up
   */
  constructor(canvas, sides, up) {
    this.#sides = new THREE.Vector3(...sides);
    this.#renderer = new THREE.WebGLRenderer({ canvas, antialias: true, preserveDrawingBuffer: true });
    this.#renderer.outputColorSpace = THREE.LinearSRGBColorSpace;
    this.#renderer.localClippingEnabled = true;
    this.#renderer.autoClear = false;
    this.#renderer.setClearColor(0xffffff);
    const lamp = new THREE.DirectionalLight(0xffffff, 0.52 * Math.PI);
    lamp.position.set(-0.25, 0.45, 1);
    this.#camera.up.set(0, 0, 0).setComponent(up, 1);
    this.#camera.add(lamp, lamp.target);
    this.#scene.add(new THREE.AmbientLight(0xffffff, 0.56 * Math.PI), this.#camera);
    this.#scene.add(this.patches, this.cells, this.marker);
    this.#controls = new OrbitControls(this.#camera, canvas);
    this.#controls.zoomToCursor = true;
    this.#controls.addEventListener("change", () => this.#requestDraw());
    new ResizeObserver(() => this.#requestDraw()).observe(canvas);
  }

  /** @param {Cut | null} cut */
  clip(cut) {
    this.patches.clip(cut ? [new THREE.Plane(along(cut.axis, -cut.sign), cut.sign * cut.at)] : []);
  }

  /**
   * Shows all that a cut leaves, from the side that it takes away.
   * @param {Cut} cut
   * @param {boolean} cutting
   */
  home(cut, cutting) {
    const box = new THREE.Box3().setFromCenterAndSize(new THREE.Vector3(), this.#sides);
    if (cutting) (cut.sign > 0 ? box.max : box.min).setComponent(cut.axis, cut.at);
    const [centre, sides] = [box.getCenter(new THREE.Vector3()), box.getSize(new THREE.Vector3())];
    this.#place(centre, cut, 1);
    const { clientWidth, clientHeight } = this.#renderer.domElement;
    const slope = Math.tan(THREE.MathUtils.degToRad(FIELD_OF_VIEW / 2)) / MARGIN;
    const toCamera = this.#camera.quaternion.clone().invert();
    const distances = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => {
      const corner = new THREE.Vector3(bits & 1, (bits >> 1) & 1, bits >> 2).subScalar(0.5).multiply(sides);
      const { x, y, z } = corner.applyQuaternion(toCamera);
      return z + Math.max(Math.abs(y), (Math.abs(x) * clientHeight) / clientWidth) / slope;
    });
    this.#place(centre, cut, Math.max(...distances));
  }

  /**
   * @param {number[]} point
   * @param {Cut} cut
   * @param {number} height how much of the scene is to be in view
   */
  closeIn(point, cut, height) {
    this.#place(new THREE.Vector3(...point), cut, height / THREE.MathUtils.degToRad(FIELD_OF_VIEW));
  }

  draw() {
    const { clientWidth, clientHeight, width, height } = this.#renderer.domElement;
    const scale = window.devicePixelRatio;
    if (width !== Math.floor(scale * clientWidth) || height !== Math.floor(scale * clientHeight)) {
      this.#renderer.setDrawingBufferSize(clientWidth, clientHeight, scale);
    }
    this.#camera.aspect = clientWidth / clientHeight;
    this.#camera.near = this.#controls.getDistance() / 50;
    this.#camera.far = this.#camera.position.length() + 1;
    this.#camera.updateProjectionMatrix();
    const pixels = clientHeight / (THREE.MathUtils.degToRad(FIELD_OF_VIEW) * this.#controls.getDistance());
    for (const layer of [this.patches, this.cells, this.marker]) layer.fade(pixels);
    this.#renderer.setViewport(0, 0, clientWidth, clientHeight);
    this.#renderer.clear();
    this.#renderer.render(this.#scene, this.#camera);
    this.#compass.draw(this.#renderer, this.#camera);
  }

  /**
   * Looks a little from above and from one side, which shows depth.
   * @param {THREE.Vector3} target
   * @param {Cut} cut
   * @param {number} distance
   */
  #place(target, cut, distance) {
    const facing = along(cut.axis, cut.sign);
    const above = this.#camera.up.getComponent(cut.axis) ? along((cut.axis + 1) % 3, -1) : this.#camera.up;
    const right = above.clone().cross(facing);
    const direction = facing.addScaledVector(above, 0.3).addScaledVector(right, 0.5);
    this.#controls.target.copy(target);
    this.#camera.position.copy(target).add(direction.setLength(distance));
    this.#controls.update();
  }

  #requestDraw() {
    if (this.#requested) return;
    this.#requested = true;
    requestAnimationFrame(() => {
      this.#requested = false;
      this.draw();
    });
  }
}

/**
 * @param {number} axis
 * @param {number} length
 */
function along(axis, length) {
  return new THREE.Vector3().setComponent(axis, length);
}
