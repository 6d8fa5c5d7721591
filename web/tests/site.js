// The page in Chromium, served by the README's command.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { after, before } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
export const site = {};

before(async () => {
  const options = { stdio: ["ignore", "pipe", "inherit"], detached: true };
  site.server = spawn("cargo", ["xtask", "web", "--port", "0", "--no-build"], options);
  const [line] = await Promise.race([once(site.server.stdout, "data"), once(site.server, "exit")]);
  [site.url] = String(line).match(/http:\S+/);
  const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  site.browser = await chromium.launch({ executablePath: "/usr/bin/chromium", args });
});

after(async () => {
  process.kill(-site.server.pid);
  await site.browser.close();
});

export async function open(options = {}, fragment = "") {
  const page = await site.browser.newPage({ locale: "en", ...options });
  page.on("pageerror", assert.ifError);
  await page.goto(site.url + fragment);
  await page.locator("nav").waitFor();
  return page;
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

export const verdict = (page) => page.locator("#verdict").innerText();
export const result = (page) => page.locator("#check > div:last-child").innerText();

/** Each file is its content, or its name and its content. */
export async function drop(page, files, text) {
  const dataTransfer = await page.evaluateHandle(
    ([files, text]) => {
      const dropped = new DataTransfer();
      for (const file of files) {
        const [name, content] = Array.isArray(file) ? file : ["logins.jsonl", file];
        dropped.items.add(new File([content], name));
      }
      if (text) dropped.setData("text/plain", text);
      return dropped;
    },
    [files, text],
  );
  await page.dispatchEvent("h1", "drop", { dataTransfer });
}
