// Draws the README's picture from the report of a run of data/star:
//   npm --prefix jobs run picture -- star.html docs/burn.jpg

import { goToTime, launch, open, pictureOfView } from "./chromium.js";

const SHARES_OF_THE_RUN = [0, 0.18, 0.36, 0.55];
const WIDTH = 1600;

const [report, output] = process.argv.slice(2);
if (!output) throw new Error("Name a report and the picture to write, such as: star.html docs/burn.jpg");

const browser = await launch();
const { page } = await open(browser, report);
await page.addStyleTag({ content: "#stage { flex: none; width: 800px; min-height: 620px }" });

const pictures = [];
const captions = [];
for (const axis of ["x", "z"]) {
  await page.locator("#cut-axis").selectOption(axis);
  // Across the motor, the cut goes through the part of the grain that lasts longest.
  if (axis === "z") await page.locator("#cut-at").fill("110");
  // Flipping twice fits the view to what the cut leaves.
  await page.getByRole("button", { name: "Flip" }).dblclick();
  for (const share of SHARES_OF_THE_RUN) {
    await goToTime(page, share);
    pictures.push(await pictureOfView(page));
    if (axis === "x") captions.push(`${/time (\S+)/.exec(await page.locator("#moment").innerText())?.[1]} s`);
  }
}

const sheet = await browser.newPage({ viewport: { width: WIDTH, height: 100 } });
await sheet.setContent(`
  <body style="margin: 0; display: grid; grid-template-columns: repeat(${captions.length}, 1fr);
               font: 22px sans-serif; color: #1c2733; text-align: center">
    ${captions.map((caption) => `<div style="padding-top: 10px">${caption}</div>`).join("")}
    ${pictures.map((picture) => `<img src="${picture}" style="width: 100%">`).join("")}`);
await sheet.screenshot({ path: output, fullPage: true, quality: 85 });
await browser.close();
