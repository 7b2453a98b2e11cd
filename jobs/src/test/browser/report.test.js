// The report in a browser: of runs of data/star and slab-flow.toml, whose lakes LAKE and FLOW_LAKE name, and of a few
// lakes made here.

/** @import { Page } from "playwright-core" */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { goToTime, launch, open, pictureOfView, settled } from "./chromium.js";

const STAR = process.env.LAKE ?? "../star";
const FLOW = process.env.FLOW_LAKE ?? "../slab";
const HOSTILE = "</script><img src=x onerror=alert(1)>{b|$&}";

const folder = mkdtempSync(join(tmpdir(), "meshlake-"));
const browser = await launch();

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** @param {string[]} words */
function meshlake(...words) {
  const done = spawnSync(fileURLToPath(new URL("../../../../meshlake", import.meta.url)), words, { encoding: "utf8" });
  assert.equal(done.status, 0, done.stderr);
  return done.stdout;
}

/** @param {string} lake */
function openReport(lake) {
  const file = join(folder, "report.html");
  meshlake("report", lake, file);
  assert.ok(statSync(file).size < 20e6);
  return open(browser, file);
}

/**
 * The share of the view's pixels that have the hue of a colour, however they are lit.
 * @param {Page} page
 * @param {number[]} colour
 */
function shareOf(page, colour) {
  return page.locator("#scene").evaluate((/** @type {HTMLCanvasElement} */ scene, colour) => {
    const pen = new OffscreenCanvas(scene.width, scene.height).getContext("2d");
    pen?.drawImage(scene, 0, 0);
    const pixels = pen?.getImageData(0, 0, scene.width, scene.height).data ?? [];
    let count = 0;
    for (let at = 0; at < pixels.length; at += 4) {
      const light = pixels[at] / colour[0];
      count += Number(light > 0.5 && [1, 2].every((k) => Math.abs(pixels[at + k] - light * colour[k]) < 4));
    }
    return count / (scene.width * scene.height);
  }, colour);
}

/**
 * @param {Page} page
 * @param {string} lake
 */
async function assertShowsSummary(page, lake) {
  const figures = await page.locator("#motor-figures > div").allInnerTexts();
  const warnings = await page.locator("#motor-warnings p").allInnerTexts();
  const notes = await page.locator("#motor-notes").allTextContents();
  const words = (/** @type {string} */ text) => text.trim().split(/\s+/);
  assert.deepEqual(
    words([...figures, ...warnings.map((warning) => `Warning: ${warning}`), ...notes].join(" ")),
    words(meshlake("summary", lake)),
  );
}

/**
 * The names of a chart's two axes, and the highest point of its first curve.
 * @param {Page} page
 * @param {string} title
 */
function plotted(page, title) {
  return page.getByRole("img", { name: title, exact: true }).evaluate(async (/** @type {HTMLElement} */ canvas) => {
    const option = (await import("echarts")).getInstanceByDom(canvas)?.getOption();
    const { xAxis, yAxis, series } = /** @type {Record<string, {name: string, data: number[][]}[]>} */ (option);
    return { axes: [xAxis[0].name, yAxis[0].name], highest: Math.max(...series[0].data.map(([, value]) => value)) };
  });
}

const FIRST_PATCH = [0xf2, 0x67, 0x2a];
const FIRST_REGION = [0xe0, 0xbd, 0x85];

test("the star burns back", async (t) => {
  const { page, faults } = await openReport(STAR);

  await t.test("with a chart of each thing, and nothing thinned", async () => {
    const titles = await page.getByRole("img").evaluateAll((charts) => charts.map((chart) => chart.ariaLabel));
    assert.deepEqual(titles.slice(0, 2), ["pressure", "thrust"]);
    for (const title of ["Largest dihedral angle", "Patch area", "Cells", "Load balance", "Time by stage"]) {
      assert.ok(titles.includes(title), title);
    }
    assert.ok(await page.locator("#thinned").isHidden());
  });

  await t.test("with the figures of its summary at the top", async () => {
    await assertShowsSummary(page, STAR);
  });

  await t.test("so that the front and the solid are gone at the end", async () => {
    assert.ok((await shareOf(page, FIRST_PATCH)) > 0.03);
    const solid = await shareOf(page, FIRST_REGION);
    await goToTime(page, 0.3);
    const left = await shareOf(page, FIRST_REGION);
    assert.ok(left > 0.1 * solid && left < 0.7 * solid, `${left} of ${solid}`);
    await goToTime(page, 1);
    assert.equal(await shareOf(page, FIRST_PATCH), 0);
  });

  await t.test("when played", async () => {
    await goToTime(page, 0.9);
    await page.getByRole("button", { name: "Play" }).click();
    await page.getByRole("button", { name: "Play" }).waitFor();
    assert.equal(await page.locator("#time").inputValue(), await page.locator("#time").getAttribute("max"));
  });

  await t.test("and each control changes the picture", async () => {
    await goToTime(page, 0);
    const changes = [
      ...[1, 2, 3, 0].map((index) => () => page.locator("#colour").selectOption({ index })),
      () => page.locator("#cut-at").fill("120"),
      () => page.getByLabel("Whole cells").check(),
      () => page.getByLabel("burning", { exact: true }).uncheck(),
      () => page.getByRole("button", { name: "Flip" }).click(),
      () => page.locator("#cut-axis").selectOption("z"),
      () => page.locator("#cut-axis").selectOption("none"),
    ];
    for (const change of changes) {
      const before = await pictureOfView(page);
      await change();
      assert.ok(before !== (await pictureOfView(page)), String(change));
    }
  });

  await t.test("and a click on a chart goes to its time, and one more to the cell that info names", async () => {
    await page.getByRole("img", { name: "pressure" }).click();
    await settled(page);
    const checkpoint = Number(/checkpoint (\d+)/.exec(await page.locator("#moment").innerText())?.[1]);
    assert.ok(checkpoint > 10);
    await page.locator("#region").selectOption("all regions");
    await page.getByRole("button", { name: "Go to worst cell" }).click();
    const id = /"id" : (\d+)/.exec(meshlake("info", `${STAR}@${checkpoint}`, "--json"))?.[1];
    assert.match(await page.locator("#remark").innerText(), new RegExp(`^Cell ${id}: `));
  });

  await t.test("and the view can be saved", async () => {
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Save picture").click()]);
    assert.equal(readFileSync(await download.path()).toString("latin1", 1, 4), "PNG");
  });

  assert.deepEqual(faults, []);
  await page.close();
});

test("a motor in SI has its warnings, and units on its figures and axes", async () => {
  const slab = fileURLToPath(new URL("../lakes/format-1-run/slab.mesh", import.meta.url));
  writeFileSync(
    join(folder, "slab.toml"),
    `mesh = ${JSON.stringify(slab)}
     unit = "in"
     time = { step = 0.2, end = 0.4 }
     patch.burning = { motion = "normal", speed = "ballistics", into = "solid" }
     [solver.ballistics]
     density = 2000
     cstar = 1000
     gamma = 1.2
     rate = "5 mm/s"
     reference_pressure = "2 MPa"
     exponent = 0
     throat_area = "0.005 in2"
     exit_area = "0.02 in2"
     aft = [-1, 0, 0]`,
  );
  const lake = join(folder, "slab");
  meshlake("run", join(folder, "slab.toml"), "--lake", lake);
  const { page, faults } = await openReport(lake);

  await assertShowsSummary(page, lake);
  assert.match(await page.locator("#motor-figures").innerText(), /Peak pressure\s+2 MPa/);
  assert.match(await page.locator("#motor-warnings").innerText(), /not finished/);
  for (const [title, unit, highest] of /** @type {const} */ ([
    ["pressure", "MPa", 2],
    ["kn", "", 200],
    ["burn_rate", "mm/s", 5],
    ["mass_flow", "kg/s", 10 * 0.0254 ** 2],
    ["Volume", "m³", 0.0254 ** 3],
  ])) {
    const chart = await plotted(page, title);
    assert.deepEqual(chart.axes, ["time (s)", unit]);
    assert.ok(Math.abs(chart.highest / highest - 1) < 1e-4, `${title}: ${chart.highest}`);
  }
  await page.getByRole("img", { name: "pressure" }).hover();
  await page.getByText("propagate: 2 MPa").waitFor();
  assert.deepEqual(faults, []);
  await page.close();
});

test("a flow shows its Mach number and pressure on the cut, and its residual", async () => {
  const { page, faults } = await openReport(FLOW);
  const range = async () =>
    (await page.locator(".ends span").allTextContents()).map((text) => Number(text.replaceAll(",", "")));

  assert.equal(await page.locator("#colour").inputValue(), "mach (on cells)");
  assert.ok(await page.getByLabel("gas", { exact: true }).isChecked());
  const [, fastest] = await range();
  assert.ok(fastest > 0.2 && fastest < 0.45, String(fastest));
  const before = await pictureOfView(page);
  await page.locator("#colour").selectOption("pressure (on cells)");
  assert.ok(before !== (await pictureOfView(page)));
  const [lowest, highest] = await range();
  assert.ok(lowest > 0.98e6 && lowest < 1.02e6 && highest > 1.05e6 && highest < 1.15e6, `${lowest} to ${highest}`);

  assert.deepEqual((await plotted(page, "pressure")).axes, ["time (s)", "MPa"]);
  assert.ok(Math.abs((await plotted(page, "mass_flow")).highest) > 99);
  const residual = (await plotted(page, "flow_residual")).highest;
  assert.ok(residual > 0 && residual <= 1e-5, String(residual));
  assert.deepEqual(faults, []);
  await page.close();
});

test("a structure starts on its stress and its displaced shape", async () => {
  const lake = join(folder, "structure");
  meshlake("run", fileURLToPath(new URL("../resources/slab-structure.toml", import.meta.url)), "--lake", lake);
  const { page, faults } = await openReport(lake);

  assert.equal(await page.locator("#colour").inputValue(), "von_mises (on cells)");
  assert.ok(Number(await page.locator("#exaggeration").inputValue()) > 1);
  assert.ok(Math.abs((await plotted(page, "von_mises")).highest - 2) < 1e-3);
  const pictures = [await pictureOfView(page)];
  for (const factor of ["0", ""]) {
    await page.locator("#exaggeration").selectOption(factor);
    await settled(page);
    pictures.push(await pictureOfView(page));
  }
  assert.ok(pictures[0] !== pictures[1] && pictures[1] === pictures[2]);
  assert.deepEqual(faults, []);
  await page.close();
});

test("names stay text, fields give colours, and a run may end with no cells", async () => {
  const sides = ["1 2 3", "1 2 4", "1 3 4", "2 3 4"].map((nodes, i) => `${i + 1} 2 2 1 1 ${nodes}`);
  const sections = {
    MeshFormat: ["2.2 0 8"],
    PhysicalNames: [2, `2 1 "${HOSTILE}"`, `3 2 "<b>solid</b>"`],
    Nodes: [4, "1 0 0 0", "2 1 0 0", "3 0 1 0", "4 0 0 1"],
    Elements: [5, ...sides, "5 4 2 2 2 1 2 3 4"],
    NodeData: [1, `"<i>heat</i>"`, 1, 0, 3, 0, 1, 4, "1 300", "2 400", "3 300", "4 300"],
  };
  const mesh = Object.entries(sections).map(([name, lines]) => `$${name}\n${lines.join("\n")}\n$End${name}\n`);
  writeFileSync(join(folder, "corner.msh"), mesh.join(""));
  writeFileSync(
    join(folder, "case.toml"),
    `mesh = "corner.msh"
     time = { step = 0.06, end = 1 }
     size = { edge = 0.2 }
     patch.'${HOSTILE}' = { motion = "normal", speed = 1, into = "<b>solid</b>" }`,
  );
  const lake = join(folder, "<u>lake");
  meshlake("run", join(folder, "case.toml"), "--lake", lake);
  const { page, faults } = await openReport(lake);

  assert.equal(await page.locator("h1").innerText(), "<u>lake");
  assert.deepEqual(await page.locator("#legend label").allTextContents(), [HOSTILE, "<b>solid</b>"]);
  assert.ok(await page.locator("#motor").isHidden());
  assert.deepEqual((await plotted(page, "Volume")).axes, ["time", ""]);
  await page.locator("#colour").selectOption("<i>heat</i> (on nodes)");
  const [low, high] = (await page.locator(".ends span").allTextContents()).map(Number);
  assert.ok(low >= 300 && high > low + 50 && high <= 400, `${low} to ${high}`);
  await page.getByRole("img", { name: "Cells", exact: true }).hover();
  await page.getByText(/^time .*, step/).waitFor();
  await goToTime(page, 1);
  assert.equal(await page.locator("#remark").innerText(), "No cells are left.");
  assert.equal(await page.locator("img, u, i, b:not(#thinned b)").count(), 0);
  assert.deepEqual(faults, []);
  await page.close();
});

test("one checkpoint of millions of cells is thinned, and says so", async () => {
  const lake = join(folder, "fine");
  meshlake("refine", `${STAR}@0`, lake, "--levels", "2");
  const { page, faults } = await openReport(lake);

  assert.match(await page.locator("#thinned").innerText(), /Cells are kept only on \d+ planes/);
  assert.ok(await page.locator("#time").isDisabled());
  await page.locator("#cut-at").fill("1");
  assert.ok((await shareOf(page, FIRST_REGION)) > 0.005);
  await page.getByRole("button", { name: "Go to worst cell" }).click();
  assert.match(await page.locator("#remark").innerText(), /^Cell \d+: /);
  assert.deepEqual(faults, []);
  await page.close();
});
