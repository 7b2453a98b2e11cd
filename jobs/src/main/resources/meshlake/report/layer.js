/** @import { Polygons } from "./polygons.js" */
import * as THREE from "three";

/** Outlines shorter than this on the screen fade, or they would blacken a fine mesh. */
const CLEAR_PIXELS = 12;

/** Polygons in the scene, with their outlines. */
export class Layer extends THREE.Group {
  // The offset keeps the outlines from sinking into their faces.
  fill = new THREE.Mesh(
    new THREE.BufferGeometry(),
    new THREE.MeshLambertMaterial({
      vertexColors: true,
      flatShading: true,
      side: THREE.DoubleSide,
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
    }),
  );

  lines = new THREE.LineSegments(
    new THREE.BufferGeometry(),
    new THREE.LineBasicMaterial({ color: 0x1c2733, transparent: true, depthWrite: false }),
  );

  #ink;
  #meanEdge = 0;

  /** @param {number} ink how dark the outlines are, from 0 to 1 */
  constructor(ink) {
    super();
    this.#ink = ink;
    this.add(this.fill, this.lines);
  }

  /** @param {Polygons} polygons */
  show({ positions, colours, triangles, outlines }) {
    const position = new THREE.Float32BufferAttribute(positions, 3);
    const colour = new THREE.Float32BufferAttribute(colours, 3);
    const [from, to] = [new THREE.Vector3(), new THREE.Vector3()];
    this.#meanEdge = 0;
    for (let at = 0; at < outlines.length; at += 2) {
      const length = from
        .fromBufferAttribute(position, outlines[at])
        .distanceTo(to.fromBufferAttribute(position, outlines[at + 1]));
      this.#meanEdge += (2 * length) / outlines.length;
    }
    this.fill.geometry.dispose();
    this.lines.geometry.dispose();
    this.fill.geometry = new THREE.BufferGeometry()
      .setAttribute("position", position)
      .setAttribute("color", colour)
      .setIndex(triangles);
    this.lines.geometry = new THREE.BufferGeometry().setAttribute("position", position).setIndex(outlines);
  }

  /** @param {number} pixels how long the scene's unit is on the screen */
  fade(pixels) {
    this.lines.material.opacity = this.#ink * Math.min(1, (this.#meanEdge * pixels) / CLEAR_PIXELS);
  }

  /** @param {THREE.Plane[]} planes */
  clip(planes) {
    this.fill.material.clippingPlanes = this.lines.material.clippingPlanes = planes;
  }

  /** Lets nothing hide this layer. */
  inFront() {
    this.fill.material.setValues({ depthTest: false, transparent: true, opacity: 0.7 });
    this.lines.material.depthTest = false;
    this.fill.renderOrder = 1;
    this.lines.renderOrder = 2;
    return this;
  }
}
