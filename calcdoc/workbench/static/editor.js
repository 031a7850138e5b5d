// A text editor for a sheet or a project file, with line numbers that show where the faults are.

import { fill, h, marked } from "./dom.js";

function number(element, faults = []) {
  const lines = element.querySelector("textarea").value.split("\n");
  const wrong = new Set(faults.map((fault) => fault.line));
  fill(element.querySelector(".numbers"), lines.map((_, index) => h(wrong.has(index + 1) ? "b" : "span", {}, String(index + 1))));
}

export function editor(project, name) {
  const element = h("div.editor", { "data-file": name });
  const draw = () => {
    const numbers = h("div.numbers", { "aria-hidden": "true" });
    const area = h("textarea", { wrap: "off", spellcheck: "false", "aria-label": name, "data-focus": `file:${name}` });
    area.value = project.texts[name];
    area.addEventListener("scroll", () => (numbers.scrollTop = area.scrollTop));
    area.addEventListener("input", () => {
      number(element);
      project.type(name, area.value);
    });
    fill(element, h("div.lines", {}, numbers, area), h("p.fault"));
    number(element);
  };
  if (name in project.texts) draw();
  else project.load(name).then(draw, () => element.remove());
  return element;
}

export function markLines(faults) {
  for (const element of document.querySelectorAll(".editor:has(textarea)")) {
    const own = faults.filter((fault) => fault.file === element.dataset.file);
    number(element, own);
    element.querySelector(".fault").textContent = own.map(({ line, text }) => (line ? `${line}: ${text}` : text)).join("\n");
  }
}

export function goToLine(name, line = 1) {
  const area = marked("focus", `file:${name}`);
  if (!area) return;
  const lines = area.value.split("\n").slice(0, line);
  const end = lines.join("\n").length;
  area.focus();
  area.setSelectionRange(end - lines.at(-1).length, end);
  area.scrollTop = (line - 4) * parseFloat(getComputedStyle(area).lineHeight);
}
