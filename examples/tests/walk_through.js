// The Django example's walk-through, in Chromium. It prints the text of each last page.

import { chromium } from "playwright-core";

const browser = await chromium.launch({ executablePath: "/usr/bin/chromium" });
const page = await browser.newPage();
for (const [link, who, level, button] of JSON.parse(process.argv[3])) {
  await page.goto(process.argv[2]);
  await page.getByRole("link", { name: link }).click();
  await page.getByLabel("Test person").selectOption(who);
  await page.getByLabel("Level").selectOption(level);
  await page.getByRole("button", { name: button }).click();
  console.log(JSON.stringify(await page.locator("main").innerText()));
  await page.getByText(/Esci|Torna all'inizio/).click();
  await page.getByRole("heading", { name: "Servizio di esempio" }).waitFor();
}
await browser.close();
