import * as THREE from "three";

const PIXELS = 96;
const AXES = [
  ["x", "#c8372d"],
  ["y", "#2e9470"],
  ["z", "#2f6fb0"],
];

/** The three axes in a corner of the view. */
export class Compass {
  #scene = new THREE.Scene();
  #camera = new THREE.OrthographicCamera(-1.7, 1.7, 1.7, -1.7, -2, 2);

  constructor() {
    AXES.forEach(([name, colour], axis) => {
      const direction = new THREE.Vector3().setComponent(axis, 1);
      const label = letter(name, colour);
      label.position.copy(direction).multiplyScalar(1.3);
      this.#scene.add(new THREE.ArrowHelper(direction, new THREE.Vector3(), 1, colour, 0.25, 0.14), label);
    });
  }

  /**
   * @param {THREE.WebGLRenderer} renderer
   * @param {THREE.Camera} camera
   */
  draw(renderer, camera) {
    this.#camera.quaternion.copy(camera.quaternion);
    renderer.setViewport(0, 0, PIXELS, PIXELS);
    renderer.clearDepth();
    renderer.render(this.#scene, this.#camera);
  }
}

/**
 * @param {string} name
 * @param {string} colour
 */
function letter(name, colour) {
  const canvas = Object.assign(document.createElement("canvas"), { width: 32, height: 32 });
  const pen = canvas.getContext("2d");
  if (pen) {
    Object.assign(pen, { font: "bold 24px sans-serif", fillStyle: colour, textAlign: "center" });
    pen.fillText(name, 16, 23);
  }
  const sprite = new THREE.Sprite(new THREE.SpriteMaterial({ map: new THREE.CanvasTexture(canvas) }));
  sprite.scale.setScalar(0.65);
  return sprite;
}
