// Draws the form for any input model from its description. It knows no kind.

import { file, isSheet, pair } from "./compound.js";
import { completing, folded, input, isLink, isSection, isSingle, isTruth, menu, textBox, yamlBox } from "./controls.js";
import { button, dismiss, h, iconButton, marked, notice, plain, styled, words } from "./dom.js";
import { editor } from "./editor.js";
import { at } from "./place.js";

const GROUPS = ["section", "variants", "list", "mapping"];
const named = (key) => ({ type: "any", key, label: [[key]] });
const isBare = (value) => isSection(value) && !Object.keys(value).length;
const sentence = (...parts) => parts.filter(Boolean).join(" · ");

// A value of another shape than its field's is shown as YAML, so that it can be seen and mended.
function fits({ field, value }) {
  if (value === undefined) return field.type !== "any";
  if (field.type === "list") return Array.isArray(value) || value === "" || Boolean(field.short);
  if (field.type === "pair") return Array.isArray(value) ? value.length === 2 && value.every(isSingle) : !value || (field.short && isSingle(value));
  if (GROUPS.includes(field.type)) return (isSection(value) && !isLink(value)) || (value === "" && !field.short);
  return field.type !== "any" && (typeof value === "string" || (isLink(value) && !field.words && field.type !== "switch"));
}

function blank(field) {
  if (field.type === "variants") return { [field.fields[0].key]: field.fields[0].words[0][0] };
  if (field.type === "list") return [blank(field.entry)];
  return { section: {}, mapping: {}, pair: ["", ""] }[field.type] ?? "";
}

export class Form {
  // Whether the user left each group open, by key.
  #open = new Map();

  constructor(project) {
    this.project = project;
  }

  // Until the form is drawn again its positions are the old ones, so a second click must not act on them.
  async reshape(edits, focusKey) {
    if (this.project.reshaping) return;
    try {
      await this.project.edit(null, edits);
      notice("edit");
      if (focusKey) this.focus(focusKey);
    } catch (error) {
      this.project.emit("reshaped");
      notice("edit", "bad", h("span", {}, error.message), dismiss("edit"));
    }
  }

  // The element for a key, or else for the nearest that holds it.
  nearest(key) {
    const steps = key.split(".");
    return steps.map((_, end) => marked("key", steps.slice(0, steps.length - end).join("."))).find(Boolean);
  }

  focus(key) {
    const element = this.nearest(key);
    for (let group = element; group; group = group.parentElement) if (group.matches("details")) group.open = true;
    (element?.querySelector("input, select") ?? element?.querySelector("summary, button"))?.focus();
  }

  // A section's own values come first, then its groups as the file orders them, then what can be added.
  // A calculation's unused values wait below its groups.
  fields(place) {
    const { field, value } = place;
    const word = field.type === "variants" ? String(value?.[field.fields[0].key] ?? "") : "";
    const known = [...field.fields, ...(field.variants?.find((each) => folded(each.key) === folded(word))?.fields ?? [])];
    const given = isSection(value) ? Object.keys(value) : [];
    const strays = given.filter((key) => !known.some((each) => each.key === key)).map((key) => ({ ...named(key), stray: true }));
    const places = [...known, ...strays].map((each) => place.below(each));
    const isGroup = (each) => GROUPS.includes(each.field.type) && fits(each);
    const isAbsent = (each) => each.value === undefined && !each.field.required && !each.field.implied;
    const order = (each) => (each.value === undefined ? given.length : given.indexOf(each.field.key));
    const groups = places.filter(isGroup).sort((a, b) => order(a) - order(b));
    const offers = groups.filter(isAbsent).map((each) => this.#offer(each));
    const values = places.filter((each) => !isGroup(each)).sort((a, b) => (b.field.key === "name") - (a.field.key === "name"));
    const isLate = (each) => !place.parent && place.path.length > 1 && isAbsent(each) && each.field.key !== "title";
    const row = (each) => this.#row(each, styled(each.field.label));
    const early = values.filter((each) => !isLate(each));
    return [
      early.length > 0 && h("div.rows", {}, early.map(row)),
      groups.filter((each) => !isAbsent(each)).map((each) => this.#group(each, styled(each.field.label))),
      values.some(isLate) && h("div.rows", {}, h("h3", {}, words.otherInputs), values.filter(isLate).map(row)),
      offers.length > 0 && h("div.offers", {}, offers),
    ];
  }

  #offer(place) {
    const add = () => this.reshape((content) => place.setting({ value: blank(place.field) }, content), place.key);
    const label = { "aria-label": `${words.add}: ${plain(place.field.label)}` };
    return h("span", { "data-key": place.key }, button(["+ ", styled(place.field.label)], add, ".offer", label), h("p.fault"));
  }

  #tools(place, label) {
    const { field, parent } = place;
    const remove = () => this.reshape((content) => place.removal(content), parent.key);
    const mayGo = place.isEntry || field.stray || (GROUPS.includes(field.type) && !field.required && place.value !== undefined);
    const insert = () => this.reshape((content) => place.setting({ value: blank(field), inserting: true }, content), place.key);
    const spelled = (word) => (isSection(word) ? word : field.shortKey && word && !isTruth(String(word)) ? { [field.shortKey]: word } : {});
    const expand = () => this.reshape((content) => place.setting({ value: spelled(at(content, place.path) ?? place.value) }, content), place.key);
    const shorten = () => this.reshape((content) => (isBare(at(content, place.path)) ? place.setting({ value: "" }, content) : []), place.key);
    const tools = [
      field.fields && field.short && isBare(place.value) && iconButton("…", `${words.shorten}: ${label}`, shorten),
      field.fields && field.short && typeof place.value === "string" && iconButton("…", `${words.expand}: ${label}`, expand),
      parent.field.type === "list" && iconButton("+", `${words.insert}: ${label}`, insert),
      mayGo && iconButton("×", `${words.remove}: ${label}`, remove),
    ];
    return mayGo && h("span.tools", {}, tools);
  }

  #group(place, label) {
    const { field, key, value } = place;
    const body = { list: this.#list, mapping: this.#mapping }[field.type] ?? this.fields;
    const open = this.#open.get(key) ?? (value !== undefined || field.required);
    const summary = h("summary", { "data-focus": key, onclick: () => this.#open.set(key, !group.open) }, label);
    const group = h("details", { open }, summary, h("div.inside", {}, body.call(this, place)));
    return h("div.group", { "data-key": key }, group, this.#tools(place, summary.textContent), h("p.fault"));
  }

  #entry(place, label) {
    return GROUPS.includes(place.field.type) && fits(place) ? this.#group(place, label) : this.#row(place, label);
  }

  #list(place) {
    const { field, value } = place;
    const items = Array.isArray(value) ? value : value ? [value] : [];
    const entries = items.map((item, index) => {
      const name = [item.name, item.id, item[field.entry.fields?.[0]?.key]].find((each) => /^\p{L}/u.test(each ?? "") && isSingle(each));
      return this.#entry(place.below(field.entry, index, item), sentence(index + 1, name));
    });
    const next = place.below(field.entry, items.length);
    const add = () => this.reshape((content) => next.setting({ value: blank(field.entry) }, content), next.key);
    const label = { "aria-label": `${words.add}: ${plain(field.label)}`, disabled: items.length >= field.most };
    return [entries, h("div.offers", {}, button(`+ ${words.add}`, add, ".offer", label))];
  }

  #mapping(place) {
    const { field, value } = place;
    const entries = Object.keys(value || {}).map((key) => this.#entry(place.below(field.entry, key), key.split(/(?<=\.)/).map((part) => [part, h("wbr")])));
    const name = input("", { placeholder: words.name, list: completing(field), "aria-label": `${plain(field.label)}: ${words.name}` });
    const onsubmit = (event) => {
      event.preventDefault();
      const next = place.below(field.entry, name.value.trim());
      if (next.value !== undefined) this.focus(next.key);
      else if (name.value.trim()) this.reshape((content) => next.setting({ value: blank(field.entry) }, content), next.key);
    };
    return [entries, h("form.offers", { onsubmit }, h("span.box", {}, name), h("button.offer", {}, `+ ${words.add}`))];
  }

  #row(place, label) {
    const { field, key, value } = place;
    const id = `field-${key}`;
    const isPasted = field.type === "pair" && place.isEntry;
    const help = fits(place)
      ? [field.expected ?? plain(field.entry?.label), field.link && words.linkHint, isPasted && words.pasteHint]
      : [words.yamlHint];
    const attributes = {
      id,
      "data-focus": key,
      "data-help": sentence(key.replace(/^calculations\.\d+\./, ""), ...help),
      "aria-describedby": `help fault-${key}`,
      list: completing(field),
      "aria-required": field.required && "true",
    };
    const set = (change) => this.project.reshaping || this.project.edit(key, (content) => place.setting(change, content));
    const title = h("label", { for: id }, label, field.required && h("span.required", { "aria-hidden": "true" }, " *"));
    const hasEditor = field.type === "file" && isSheet(value);
    const row = h(
      `div.row.${fits(place) ? field.type : "any"}${place.parent.field.type === "list" ? ".entry" : ""}`,
      { "data-key": key },
      title,
      h("span.symbol", {}, styled(field.symbol)),
      h("span.control", {}, this.#control(place, set, attributes), this.#tools(place, title.textContent)),
      h("p.fault", { id: `fault-${key}` }),
    );
    return [row, hasEditor && editor(this.project, value.replaceAll("\\", "/").replace(/^\.\//, ""))];
  }

  #control(place, set, attributes) {
    const { field, value, parent } = place;
    const short = field.fields?.find(({ key }) => key === field.shortKey);
    if (short?.type === "file" && typeof value === "string") return file(this, place, set, attributes, short);
    if (!fits(place)) return yamlBox(value, set, attributes);
    if (field.type === "pair") return pair(this, place, set, attributes);
    if (field.type === "file") return file(this, place, set, attributes);
    if (parent.field.variants && field === parent.field.fields[0]) {
      return menu(field, value, (change) => this.#vary(place, change), attributes);
    }
    return (field.words || field.type === "switch" ? menu : textBox)(field, value, set, attributes);
  }

  // The keys of the earlier word go, unless the new one has them too.
  #vary(place, change) {
    const { field, path } = place.parent;
    const kept = field.variants.find((each) => each.key === change.value)?.fields ?? [];
    const gone = field.variants.flatMap((each) => each.fields).filter(({ key }) => !kept.some((each) => each.key === key));
    this.reshape((content) => {
      const section = at(content, path) ?? {};
      const keys = Object.keys(section).filter((key) => gone.some((each) => each.key === key));
      return [...place.setting(change, content), ...keys.map((key) => ({ path: [...path, key] }))];
    });
  }
}
