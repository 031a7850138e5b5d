// Starts the page: takes the token from its address, gets the words and the forms, and shows a project or the list.

import { bench } from "./bench.js";
import { button, dismiss, faultText, h, notice, words } from "./dom.js";
import { acceptDrops } from "./errands.js";
import { home } from "./home.js";
import { patiently, recall, remember, settings } from "./server.js";

const query = new URLSearchParams(location.search);
if (query.has("token")) {
  if (!remember("token", query.get("token"))) settings.token = query.get("token");
  if (query.has("lang")) remember("language", query.get("lang") === "tr" ? "tr" : "en");
  for (const name of ["token", "lang"]) query.delete(name);
  history.replaceState(null, "", query.size ? `/?${query}` : "/");
}

const start = await patiently("start", { language: recall("language") });
Object.assign(words, start.words);
Object.assign(settings, { language: start.language, largest: start.largest });
document.documentElement.lang = start.language;

const [bar, main] = ["bar", "main"].map((id) => document.getElementById(id));
let project = null;
let isLeavingSafely = false;
try {
  if (query.has("project")) project = await bench(start, query.get("project"), bar, main);
} catch (error) {
  notice("open", "bad", h("span", {}, error.faults?.map(faultText).join(" ") ?? error.message), dismiss("open"));
}
if (!project) await home(start, bar, main);

async function speak(language) {
  await project?.idle();
  remember("language", language);
  isLeavingSafely = project?.isKept;
  location.reload();
}

const languages = Object.entries({ en: "English", tr: "Türkçe" }).map(([code, name]) =>
  button(code.toUpperCase(), () => speak(code), "", { "aria-label": name, "aria-pressed": String(code === start.language) }),
);
bar.append(h("span.pair.languages", { role: "group", "aria-label": words.language }, languages));
addEventListener("beforeunload", (event) => project?.isUnsaved && !isLeavingSafely && event.preventDefault());
acceptDrops();
