// A place in a project's content, with the field that describes it, and the edits that can be made there.

import { isSection } from "./controls.js";

export const at = (content, path) => path.reduce((found, step) => (typeof found === "object" ? found?.[step] : undefined), content);

export class Place {
  constructor(field, path, value, parent = null) {
    Object.assign(this, { field, path, value, parent });
    // As a fault names it, with positions from 1.
    this.key = path.map((step) => (typeof step === "number" ? step + 1 : step)).join(".");
  }

  below(field, step = field.key, value = at(this.value, [step])) {
    return new Place(field, [...this.path, step], value, this);
  }

  get isEntry() {
    return ["list", "mapping"].includes(this.parent?.field.type);
  }

  // A list of one entry may be written without brackets, which it needs before an entry can be named.
  #bracketed(content) {
    const edits = [];
    let found = content;
    for (const [index, step] of this.path.entries()) {
      if (typeof step === "number" && found && !Array.isArray(found)) {
        edits.push({ path: this.path.slice(0, index), value: (found = [found]) });
      }
      found = at(found, [step]);
    }
    return edits;
  }

  // An emptied entry keeps its place; an emptied key goes.
  setting(change, content) {
    if (!("value" in change || "typed" in change) && !this.isEntry) return this.removal(content);
    return [...this.#bracketed(content), { path: this.path, value: "", ...change }];
  }

  // What it leaves empty goes too, unless that is there because the user added it.
  removal(content) {
    const { parent } = this;
    const beside = parent && at(content, parent.path);
    const others = isSection(beside) || Array.isArray(beside) ? Object.keys(beside) : [];
    const isLast = parent?.field.type === "list" && !Array.isArray(beside) ? true : others.every((step) => step === String(this.path.at(-1)));
    const isBare = parent && (parent.field.implied || parent.field.entry) && !parent.field.required && !parent.isEntry;
    return isLast && isBare ? parent.removal(content) : [...this.#bracketed(content), { path: this.path }];
  }
}
