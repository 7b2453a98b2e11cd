// Opens reports in a headless Chromium: the one that CHROMIUM names, or the first on the PATH.

/** @import { Browser, Page } from "playwright-core" */
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

export function launch() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const executablePath =
    process.env.CHROMIUM ?? NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!executablePath) throw new Error("There is no Chromium on the PATH. Install it, or set CHROMIUM.");
  return chromium.launch({ executablePath, args: ["--enable-unsafe-swiftshader", "--disable-quic"] });
}

/**
 * Opens a report with the network off. `faults` collects its errors, and anything that it tries to load.
 * @param {Browser} browser
 * @param {string} file
 */
export async function open(browser, file) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 860 }, offline: true });
  const url = pathToFileURL(file).href;
  /** @type {string[]} */
  const faults = [];
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => faults.push(String(error.stack)));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on(
    "request",
    (request) => request.url() !== url && !request.url().startsWith("data:") && faults.push(request.url()),
  );
  await page.goto(url);
  await settled(page);
  return { page, faults };
}

/** @param {Page} page */
export async function settled(page) {
  await page.locator("body[aria-busy=false], #failure:visible").first().waitFor();
}

/**
 * Moves the time slider.
 * @param {Page} page
 * @param {number} share of the way through the frames
 */
export async function goToTime(page, share) {
  const slider = page.getByLabel("Time", { exact: true });
  await slider.fill(String(Math.round(share * Number(await slider.getAttribute("max")))));
  await settled(page);
}

/**
 * The 3-D view as a PNG in a data URL.
 * @param {Page} page
 */
export function pictureOfView(page) {
  return page.locator("#scene").evaluate((/** @type {HTMLCanvasElement} */ canvas) => canvas.toDataURL());
}
