// The first page: the projects of the folder, and a new one of any kind.

import { input } from "./controls.js";
import { button, faultText, fill, h, plain, words } from "./dom.js";
import { choosePdfs } from "./errands.js";
import { ask, recall } from "./server.js";

const address = (project) => `/?${new URLSearchParams({ project })}`;

function listing(start, projects) {
  const item = ({ path, title, kinds }) =>
    h(
      "a.project",
      { href: address(path) },
      h("span", {}, h("b", {}, title || path), h("code", {}, path)),
      recall(`draft:${start.root}/${path}`) && h("span.saving.unsaved", {}, words.unsaved),
      h("span.aside", {}, kinds.map((name) => plain(start.kinds[name]?.label) || name).join(", ")),
    );
  return projects.length ? h("div.projects", {}, projects.map(item)) : h("p.empty", {}, words.noProjects);
}

function creation(start, projects) {
  const free = (kind, number = 1) => {
    const name = number > 1 ? `${kind}-${number}` : kind;
    return projects.some(({ path }) => path.startsWith(`${name}/`)) ? free(kind, number + 1) : name;
  };
  const name = input("", { id: "folder", "aria-describedby": "create-fault" });
  const fault = h("p.fault", { id: "create-fault", role: "alert" });
  const kinds = Object.entries(start.kinds).map(([kind, { label }], index) =>
    h("label.kind", {}, h("input", { type: "radio", name: "kind", value: kind, checked: !index }), h("b", {}, plain(label)), h("code", {}, kind)),
  );
  const suggest = () => (name.placeholder = free(form.elements.kind.value));
  const onsubmit = async (event) => {
    event.preventDefault();
    try {
      const { project } = await ask("create", { kind: form.elements.kind.value, name: name.value.trim() || name.placeholder });
      location.assign(address(project));
    } catch (error) {
      fault.textContent = error.faults.map(faultText).join("\n");
    }
  };
  const form = h(
    "form.creation",
    { onsubmit, onchange: suggest },
    h("div.kinds", { role: "radiogroup", "aria-label": words.kind }, kinds),
    h("label", { for: "folder" }, words.folder),
    h("div.control", {}, h("span.box", {}, name), h("button.primary", {}, words.create)),
    fault,
    h("p.aside", {}, words.starter),
  );
  suggest();
  return form;
}

export async function home(start, bar, main) {
  const { projects } = await ask("projects");
  bar.append(h("h1", {}, h("span", {}, start.root)));
  const drop = h("div.drop", {}, h("p", {}, words.dropHint), button(words.choosePdfs, choosePdfs));
  const left = h("section", {}, h("h2", {}, words.projects), listing(start, projects));
  const right = h("section", {}, h("h2", {}, words.newProject), creation(start, projects), h("h2", {}, words.examine), drop);
  fill(main, h("div.home", {}, left, right));
}
