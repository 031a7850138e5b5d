// The page of an open project.

import { Disk } from "./disk.js";
import { button, dismiss, fill, h, iconButton, notice, styled, words } from "./dom.js";
import { build, choosePdfs, size } from "./errands.js";
import { Inputs } from "./inputs.js";
import { Project } from "./project.js";
import { Results } from "./results.js";
import { ask } from "./server.js";

export async function bench(start, path, bar, main) {
  const project = new Project(start.root, path);
  const isRestored = await project.open();
  const inputs = new Inputs(project, start, () => update());
  const results = new Results(project, {
    faults: (faults) => inputs.show(faults),
    reveal: (fault) => inputs.reveal(fault),
    read: (versions) => (disk.read = versions),
  });
  const disk = new Disk(project, () => results.calculate());

  // The wall whose form is open, or else every wall.
  function walls() {
    const all = inputs.calculations.filter((each) => inputs.kind(each)?.sized);
    return (all.includes(inputs.calculations[inputs.tab]) ? [inputs.calculations[inputs.tab]] : all).map(({ id }) => String(id));
  }

  function dimension(id, key) {
    const { fields } = inputs.kind(inputs.calculations.find((each) => each.id === id));
    const found = fields.find((each) => each.key === "sizing").fields.find((each) => each.key === key);
    return found ? styled(found.label) : key;
  }

  const title = h("b");
  const state = h("span.saving");
  const undo = iconButton("↶", words.undo, project.undo);
  const redo = iconButton("↷", words.redo, project.redo);
  const sizer = button(words.size, () => size(project, walls(), dimension));

  function update() {
    const given = project.content?.project?.title;
    title.textContent = (typeof given === "string" && given) || project.main;
    document.title = `${project.isUnsaved ? "• " : ""}${title.textContent} – calcdoc`;
    state.textContent = project.isUnsaved ? words.unsaved : words.saved;
    state.classList.toggle("unsaved", project.isUnsaved);
    undo.disabled = !project.past.length;
    redo.disabled = !project.future.length;
    sizer.hidden = !walls().length;
    results.bringUp(inputs.calculations[inputs.tab]?.id);
  }

  bar.append(
    h("h1", {}, title, h("span", {}, path)),
    state,
    h("span.pair", {}, undo, redo),
    button(words.save, () => disk.save(), ".primary", { "aria-keyshortcuts": "Control+S" }),
    sizer,
    ...["pdf", "xlsx"].map((format) => button(words[format], () => build(project, format), ".download")),
    button(words.examine, choosePdfs),
  );
  fill(main, h("div.bench", {}, inputs.element, results.element));
  project.addEventListener("state", update);
  addShortcuts(project, disk);
  if (isRestored) offerToDiscard(project);
  update();
  results.calculate();
  return project;
}

// In a field, Ctrl+Z is the browser's own.
function addShortcuts(project, disk) {
  addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || document.querySelector("dialog")) return;
    const history = event.target.matches?.("input, textarea") ? {} : { z: event.shiftKey ? project.redo : project.undo, y: project.redo };
    const act = { s: () => disk.save(), ...history }[event.key.toLowerCase()];
    if (!act) return;
    event.preventDefault();
    act();
  });
}

function offerToDiscard(project) {
  const discard = async () => {
    notice("restored");
    const read = (name) => ask("read", { project: project.path, name }).then((file) => [name, file], () => [name, null]);
    const files = await Promise.all(project.changed.map(read));
    await project.replace(() => Object.fromEntries(files.map(([name, file]) => [name, file?.text ?? (name === project.main ? project.texts[name] : undefined)])));
    for (const [name, file] of files) if (file) project.rebase(name, file);
  };
  notice("restored", "info", h("span", {}, words.restored), button(words.discard, discard), dismiss("restored"));
}
