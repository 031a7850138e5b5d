// One calculation's results: its drawing, its utilisation bars, its last values and its warnings.

import { button, h, styled, words } from "./dom.js";

// A full bar is this utilisation, so that the limit stands inside it.
const FULL_BAR = 1.25;

// The renderer's own SVG, in which it has escaped every label.
function drawing(svg) {
  const template = document.createElement("template");
  template.innerHTML = svg;
  return template.content;
}

function enlarge({ currentTarget }) {
  currentTarget.closest(".calculations").classList.toggle("large");
  currentTarget.scrollIntoView({ block: "nearest" });
}

function bySituation(items, draw) {
  return items.map((item, index) => {
    const isFirst = JSON.stringify(item.situation) !== JSON.stringify(items[index - 1]?.situation ?? []);
    return [isFirst && h("h4", {}, styled(item.situation)), draw(item)];
  });
}

function check({ id, anchor, description, sides, utilisation, printed, passed }, toNote) {
  const bar = h("span");
  bar.style.width = `${100 * Math.min((utilisation ?? (passed ? 0 : FULL_BAR)) / FULL_BAR, 1)}%`;
  const parts = [
    h("span.what", {}, styled(description)),
    h("span.sides", {}, styled(sides)),
    h("span.bar", {}, bar),
    h("span.use", { title: words.utilisation }, styled(printed)),
    h("span.mark", { role: "img", "aria-label": passed ? words.pass : words.fail }, passed ? "✓" : "✗"),
  ];
  const marks = { "data-check": id, "data-focus": `check:${id}` };
  return button(parts, () => toNote(anchor), `.check.${passed ? "pass" : "fail"}`, marks);
}

const step = ({ description, value }) => h("p.step", {}, h("span", {}, styled(description)), h("span", {}, styled(value)));

// `toNote` opens the note at an anchor.
export function card({ id, title, anchor, drawings, checks, steps, warnings }, isNamed, toNote) {
  const said = h("div.warnings", {}, warnings.map((text) => h("p.warning", {}, h("b", {}, `${words.warning}: `), styled(text))));
  return h(
    "article",
    { "data-calculation": id },
    h(
      "header",
      {},
      h("h3", {}, styled(title), isNamed && h("code", {}, id)),
      warnings.length > 0 && button(`${words.warnings}: ${warnings.length}`, () => said.scrollIntoView({ block: "nearest" }), ".chip"),
      button(words.inNote, () => toNote(anchor), ".link"),
    ),
    drawings.length > 0 && h("figure", { onclick: enlarge, title: words.enlarge }, drawings.map(drawing)),
    bySituation(checks, (each) => check(each, toNote)),
    said,
    steps.length > 0 && h("div.steps", {}, h("h4.title", {}, words.values), bySituation(steps, step)),
  );
}
