// The left half of the page: a tab for the cover, one for each calculation and one for the text, with faults in place.

import { isSection } from "./controls.js";
import { button, dialog, fill, h, iconButton, keepingFocus, marked, plain, styled, tabs, words } from "./dom.js";
import { editor, goToLine, markLines } from "./editor.js";
import { Form } from "./form.js";
import { Place } from "./place.js";
import { ask } from "./server.js";

export class Inputs {
  faults = [];
  #isHeld = false;
  #tabs = h("div.strip");
  #body = h("div.scroll", { role: "tabpanel" });
  #help = h("p.help", { id: "help" });
  element = h("section.inputs", { "aria-label": words.inputs }, this.#tabs, this.#body, this.#help);

  // `tab` is "project", "text" or a calculation's position. `chosen` is told when it changes.
  constructor(project, start, chosen) {
    Object.assign(this, { project, start, chosen, form: new Form(project), tab: 0 });
    this.#body.addEventListener("focusin", ({ target }) => (this.#help.textContent = target.dataset.help ?? this.#hint));
    project.addEventListener("reshaped", () => this.draw());
    project.addEventListener("state", () => this.#holdStill());
    project.addEventListener("settled", () => keepingFocus(() => this.#drawTabs()));
    this.draw();
    this.#help.textContent = this.#hint;
  }

  // What is typed while the fields wait to move would land in the wrong one. Unlike `disabled`, this keeps the focus.
  #holdStill() {
    const isHeld = this.project.reshaping > 0;
    if (isHeld === this.#isHeld) return;
    this.#isHeld = isHeld;
    for (const each of this.#body.querySelectorAll("input, textarea, select, button")) {
      each.ariaDisabled = isHeld ? "true" : null;
      if ("readOnly" in each) each.readOnly = isHeld;
    }
  }

  get #hint() {
    return this.tab === "text" ? words.textHint : words.formHint;
  }

  get calculations() {
    const listed = this.project.content?.calculations;
    return Array.isArray(listed) ? listed : [];
  }

  kind(calculation) {
    const name = String(calculation?.kind).toLowerCase();
    return Object.hasOwn(this.start.kinds, name) ? this.start.kinds[name] : undefined;
  }

  async choose(tab) {
    await this.project.idle();
    this.tab = tab;
    if (this.project.rejected.size) {
      this.project.rejected.clear();
      this.project.emit("touched", "state", "settled");
    }
    this.draw();
    this.#body.scrollTop = 0;
    this.#help.textContent = this.#hint;
    this.chosen();
  }

  draw() {
    if (typeof this.tab === "number" && this.tab >= this.calculations.length) {
      this.tab = this.calculations.length ? this.calculations.length - 1 : "project";
    }
    if (!isSection(this.project.content)) this.tab = "text";
    keepingFocus(() => {
      const { scrollTop } = this.#body;
      this.#drawTabs();
      fill(this.#body, this.#panel()).scrollTop = scrollTop;
    });
    this.show(this.faults);
  }

  #drawTabs() {
    const { project } = this;
    const hasForm = isSection(project.content);
    const listed = this.calculations.map((each, index) => [index, (typeof each.id === "string" && each.id) || String(index + 1)]);
    const items = [...(hasForm ? [["project", styled(this.start.cover.label)], ...listed] : []), ["text", project.isSheet ? project.main : words.text]];
    const signature = JSON.stringify([hasForm, listed, this.tab]);
    if (signature === this.signature) return;
    this.signature = signature;
    fill(
      this.#tabs,
      tabs(words.inputs, items, this.tab, (tab) => this.choose(tab)),
      hasForm && iconButton("+", words.addCalculation, () => this.#add()),
      !hasForm && !project.isSheet && h("span.aside", {}, words.unreadable),
    );
  }

  #panel() {
    const { project, tab, form } = this;
    if (tab === "text") return editor(project, project.main);
    const panel = (place, ...content) => h("div.form", { "data-key": place.key }, h("p.fault"), content);
    if (tab === "project") {
      const place = new Place(this.start.cover, ["project"], project.content.project);
      return panel(place, form.fields(place));
    }
    const value = this.calculations[tab];
    const kind = this.kind(value);
    const identity = Object.values(this.start.kinds)[0].fields.filter(({ key }) => ["id", "kind", "title"].includes(key));
    const fields = kind?.fields.filter(({ key }) => key !== "kind") ?? identity;
    const { kind: _kind, ...others } = isSection(value) ? value : {};
    const place = new Place({ type: "section", fields }, ["calculations", tab], kind ? others : value);
    const remove = () => form.reshape(() => [{ path: place.path }]).then(this.chosen);
    return [
      kind && h("h2", {}, styled(kind.label)),
      panel(place, form.fields(place)),
      this.calculations.length > 1 && button(words.removeCalculation, remove, ".quiet.danger"),
    ];
  }

  #add() {
    const { project } = this;
    const { body, actions, close } = dialog(words.addCalculation);
    const fault = h("p.fault");
    const add = async (kind) => {
      try {
        await project.replace(async () => (await ask("extend", { project: project.path, texts: project.texts, kind })).texts);
        close();
        await this.choose(this.calculations.length - 1);
        marked("focus", `tab:${this.tab}`).focus();
      } catch (error) {
        fault.textContent = error.message;
      }
    };
    const kinds = Object.entries(this.start.kinds).map(([name, kind]) =>
      button([h("b", {}, plain(kind.label)), h("code", {}, name)], () => add(name), ".kind"),
    );
    fill(body, h("div.kinds", {}, kinds), fault);
    fill(actions, button(words.cancel, close));
  }

  // A fault's tab, and its key in the form. One that has no field is in a sheet, or only in the text.
  #locate({ file, key = "" }) {
    const { main, isSheet } = this.project;
    if (file && file !== main) {
      const tab = this.calculations.findIndex((each) => JSON.stringify(each).includes(JSON.stringify(file).slice(1)));
      if (tab >= 0) return { tab, key: "" };
    }
    const [first, ...rest] = key.split(".");
    const index = this.calculations.findIndex((each) => each.id === first);
    if (isSheet || (file && file !== main)) return { tab: "text", key: "" };
    if (index >= 0) return { tab: index, key: ["calculations", index + 1, ...rest].join(".") };
    if (first === "calculations" && rest.length) return { tab: Number(rest[0]) - 1, key };
    return { tab: first === "project" ? "project" : "text", key };
  }

  show(faults) {
    this.faults = faults;
    for (const slot of this.#body.querySelectorAll(".fault")) slot.textContent = "";
    for (const each of this.element.querySelectorAll("[aria-invalid], .faulty")) {
      each.removeAttribute("aria-invalid");
      each.classList.remove("faulty");
    }
    for (const fault of faults) {
      const { tab, key } = this.#locate(fault);
      marked("focus", `tab:${tab}`)?.classList.add("faulty");
      const element = key && this.form.nearest(key);
      if (!element) continue;
      const slot = element.querySelector(":scope > .fault");
      slot.textContent = [slot.textContent, fault.text].filter(Boolean).join("\n");
      if (element.matches(".row")) for (const box of element.querySelectorAll("input, select")) box.setAttribute("aria-invalid", "true");
      for (let group = element; group; group = group.parentElement) if (group.matches("details")) group.classList.add("faulty");
    }
    markLines(faults);
  }

  async reveal(fault) {
    const { tab, key } = this.#locate(fault);
    const isInText = this.tab === "text" && fault.file === this.project.main;
    if (tab !== this.tab && !isInText) await this.choose(tab);
    if (key && this.tab !== "text") this.form.focus(key);
    else goToLine(fault.file, fault.line ?? 1);
  }
}
