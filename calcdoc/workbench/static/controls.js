// The control for one value. `set` is given what the user entered: a value, or `typed` YAML; neither if it is empty.

import { h, words } from "./dom.js";

export const isSection = (value) => value !== null && typeof value === "object" && !Array.isArray(value);
export const isLink = (value) => isSection(value) && Object.keys(value).join() === "from";
export const isSingle = (value) => typeof value !== "object" || isLink(value);
export const shown = (value) => (isLink(value) ? `=${value.from}` : (value ?? ""));

export const folded = (word) => word.replace(/[İı]/g, "i").replace(/[ _-]/g, "").toLowerCase();
const TRUTHS = { yes: "true", on: "true", evet: "true", doğru: "true", no: "false", off: "false", hayir: "false", yanliş: "false" };

export const isTruth = (word) => Object.hasOwn(TRUTHS, folded(word)) || ["true", "false"].includes(folded(word));

export function entered(field, text) {
  const value = text.trim();
  return field.link && value.startsWith("=") ? { from: value.slice(1).trim() } : value;
}

function asYaml(value) {
  if (Array.isArray(value)) return `[${value.map(asYaml).join(", ")}]`;
  if (isSection(value)) return `{${Object.entries(value).map((pair) => pair.map(asYaml).join(": ")).join(", ")}}`;
  return /^[\p{L}\d.(-][^,:#[\]{}]*$/u.test(value) ? value : JSON.stringify(value);
}

export const completing = (field) => field.completed && `names-${field.completed}`;

export function input(value, attributes) {
  return h("input", { type: "text", value, autocomplete: "off", spellcheck: "false", ...attributes });
}

// The field's unit is shown only beside a bare number, to which it applies.
export function textBox(field, value, set, attributes) {
  const box = input(shown(value), { placeholder: field.default, ...attributes });
  const completion = attributes.list;
  const unit = h("span.unit", { "aria-hidden": "true" }, field.unit);
  const dress = () => {
    unit.hidden = !/^[-+−\d\s.,/]*$/.test(box.value);
    if (field.link && box.value.startsWith("=")) box.setAttribute("list", "names-links");
    else if (!completion) box.removeAttribute("list");
  };
  box.addEventListener("input", () => {
    dress();
    set(box.value.trim() ? { value: entered(field, box.value) } : {});
  });
  dress();
  return h("span.box", {}, box, field.unit && unit);
}

export function yamlBox(value, set, attributes) {
  const oninput = ({ target }) => set(target.value.trim() ? { typed: target.value.trim() } : {});
  return h("span.box.code", {}, input(typeof value === "object" ? asYaml(value) : value, { oninput, ...attributes }));
}

export function menu(field, value = "", set, attributes) {
  const isSwitch = field.type === "switch";
  const labels = new Map(isSwitch ? [["true", words.yes], ["false", words.no]] : field.words);
  const meant = (isSwitch && TRUTHS[folded(value)]) || folded(value);
  const current = labels.has(value) ? value : ([...labels.keys()].find((word) => folded(word) === meant) ?? value);
  const unset = field.default ? `${labels.get(field.default) ?? field.default} (${words.default})` : "–";
  if (current && !labels.has(current)) labels.set(current, current);
  const options = [["", unset], ...labels].map(([word, label]) => h("option", { value: word, selected: word === current }, label));
  const onchange = ({ target }) => set(target.value ? { value: target.value } : {});
  return h("span.box", {}, h("select", { onchange, ...attributes }, options));
}
