/** Loads the library, shuts the network off, and switches between the languages and the tasks. */

import { drawForm, startForm, tickForm } from "./build.js";
import { startCheck } from "./check.js";
import { choice, choose, field, type Choice } from "./choice.js";
import { byId, element, explained } from "./elements.js";
import { init } from "./js/dist/index.js";
import { startOwn } from "./own.js";
import { drawRequest } from "./request.js";
import { isItalian, say, type Word } from "./words.js";

const tasks: HTMLElement[] = [...document.querySelectorAll<HTMLElement>("[data-task]")];

function speak(italian: boolean): void {
  document.documentElement.lang = italian ? "it" : "en";
  byId("language").lang = italian ? "en" : "it";
  for (const labelled of document.querySelectorAll<HTMLElement>("[data-text]")) {
    labelled.textContent = say(labelled.dataset.text as Word);
  }
}

function open(task: string | undefined): void {
  for (const tab of tasks) {
    tab.ariaPressed = String(tab.dataset.task === task);
    byId(tab.dataset.task ?? "").hidden = tab.dataset.task !== task;
  }
}

/** Policies add up, so from here on the browser refuses every request, even to this site. */
function forbidRequests(): void {
  const content = "default-src 'none'; script-src 'wasm-unsafe-eval'; img-src data:";
  document.head.append(
    Object.assign(element("meta", ""), { httpEquiv: "Content-Security-Policy", content }),
  );
}

function wantsItalian(): boolean {
  return (field("lang") || navigator.language).startsWith("it");
}

speak(wantsItalian());
try {
  const [drawCheck] = await Promise.all([startCheck(), init()]);
  forbidRequests();
  const draw = (): void => {
    const { task, fault } = choice();
    if (wantsItalian() !== isItalian()) {
      speak(wantsItalian());
      drawForm();
    }
    byId("fault").replaceChildren(...(fault ? explained(say("badLink"), fault) : []));
    open(task);
    tickForm();
    for (const id of ["summary", "results", "save"]) byId(id).hidden = fault !== undefined;
    if (task === "check") drawCheck();
    else if (!fault) drawRequest();
  };
  byId("language").addEventListener("click", (): void =>
    choose({ lang: isItalian() ? "en" : "it" }),
  );
  startForm();
  startOwn();
  for (const tab of tasks) {
    tab.addEventListener("click", (): void => choose({ task: tab.dataset.task as Choice["task"] }));
  }
  addEventListener("hashchange", draw);
  drawForm();
  draw();
  for (const waiting of document.querySelectorAll<HTMLElement>("[data-waits]"))
    waiting.hidden = false;
  byId("loading").hidden = true;
} catch {
  byId("loading").textContent = say("notLoaded");
}
