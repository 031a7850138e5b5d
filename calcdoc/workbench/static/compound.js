// Controls of several parts: a pair of numbers, and a file with its picker. `form` makes the edits that move fields.

import { entered, textBox } from "./controls.js";
import { button, chooseFiles, dismiss, h, notice, plain, words } from "./dom.js";
import { at } from "./place.js";
import { ask, upload } from "./server.js";

export function pair(form, place, set, attributes) {
  const { field, value, parent, path } = place;
  const changed = () => {
    const both = boxes.map((box) => entered(field.entry, box.querySelector("input").value));
    set(both.some(Boolean) || place.isEntry ? { value: field.short && !both[1] ? both[0] : both } : {});
  };
  const onpaste = (event) => {
    const rows = event.clipboardData.getData("text").trim().split(/\r?\n/).map((line) => line.trim().split(/ *[\t;] *|, +/));
    if (parent.field.type !== "list" || !rows.every((row) => row.length === 2)) return;
    event.preventDefault();
    form.reshape((content) => {
      const points = [...at(content, parent.path)];
      points.splice(path.at(-1), rows.length, ...rows);
      return parent.setting({ value: points }, content);
    }, place.key);
  };
  // The label ends in the names of the two, as in "a point, as [x, y]".
  const label = plain(field.entry.label);
  const names = /\[(.+?)[,;] (.+?)\]/.exec(label)?.slice(1) ?? [];
  const second = { id: null, "data-focus": `${place.key}:2`, "aria-label": `${label} (2)` };
  const boxes = [{}, second].map((own, index) => {
    const box = textBox(field.entry, [value].flat()[index], changed, { ...attributes, onpaste, ...own });
    if (names.length) box.prepend(h("span.part", { "aria-hidden": "true" }, names[index]));
    return box;
  });
  return boxes;
}

export const isSheet = (name) => typeof name === "string" && /\.(md|markdown)$/i.test(name);

export function file(form, place, set, attributes, field = place.field) {
  const { project } = form;
  const take = async ([chosen]) => {
    try {
      const { name } = await ask("upload", { project: project.path, uploads: [await upload(chosen)] });
      await project.idle();
      await form.reshape((content) => place.setting({ value: name }, content), place.key);
    } catch (error) {
      notice("edit", "bad", h("span", {}, `${chosen.name}: ${error.message}`), dismiss("edit"));
    }
  };
  const choose = () => chooseFiles({ accept: field.suffixes?.join(",") }, take);
  // Another name may be another sheet to edit.
  const onchange = ({ target }) => [place.value, target.value].some(isSheet) && project.idle().then(() => project.emit("reshaped"));
  return [textBox(field, place.value, set, { ...attributes, onchange }), button(words.upload, choose)];
}
