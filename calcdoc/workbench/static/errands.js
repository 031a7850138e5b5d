// Slow work that the user asks for and waits on: a download, a size, a verification or a comparison.

import { button, chooseFiles, dialog, download, faultText, fill, h, words } from "./dom.js";
import { Refused, follow, upload } from "./server.js";

// `request` gives what to send, and `finish` shows the answer. Closing the dialog stops the job.
async function errand(title, action, request, finish) {
  const box = dialog(title);
  const job = new AbortController();
  const progress = h("progress");
  const leave = button(words.cancel, box.close);
  box.element.addEventListener("close", () => job.abort());
  fill(box.body, h("p", {}, words.working), progress).setAttribute("aria-live", "polite");
  fill(box.actions, leave);
  leave.focus();
  try {
    let answer;
    for await (const message of follow(action, await request(), job.signal)) {
      if (message.progress) Object.assign(progress, { max: message.progress.total, value: message.progress.done });
      else answer = message;
    }
    if (!answer) throw new Error(words.stopped);
    await finish(answer, box);
  } catch (error) {
    fill(box.body, (error.faults ?? [{ text: error.message }]).map((fault) => h("p.fault", {}, faultText(fault))));
  }
  leave.textContent = words.close;
}

async function current(project, more) {
  await project.idle();
  if (project.rejected.size) throw new Refused([...project.rejected].map(([key, text]) => ({ key, text })));
  return { project: project.path, texts: project.texts, ...more };
}

const report = (lines) => h("div.report", {}, lines.map((line) => h(line.startsWith(" ") ? "p.detail" : "p", {}, line)));

export function build(project, format) {
  return errand(words[format], "build", () => current(project, { format }), ({ name, content }, box) => {
    download(name, new Blob([Uint8Array.from(atob(content), (char) => char.charCodeAt(0))]));
    box.close();
  });
}

// `label` gives the name of a wall's dimension.
export function size(project, names, label) {
  let sent;
  const request = async () => (sent = await current(project, { names }));
  return errand(words.size, "size", request, async ({ text, walls }, box) => {
    if (project.texts[project.main] !== sent.texts[project.main]) throw new Error(`${words.reloaded} ${project.main}`);
    if (text) await project.replace(() => ({ [project.main]: text }));
    const shown = walls.map(({ id, lines, rows }) => {
      const head = h("tr", {}, ["", words.given, text ? words.sized : words.closest].map((each) => h("th", {}, each)));
      const row = ([key, given, found]) =>
        h("tr", {}, h("td", {}, label(id, key)), h("td", {}, given), h(found === given ? "td" : "td.changed", {}, found));
      return [report(lines), h("table", {}, head, rows.map(row))];
    });
    fill(box.body, shown, text && h("p.aside", {}, words.sizedHint));
  });
}

function examineInOrder(files) {
  const request = async () => {
    if (files.length > 2) throw new Error(words.oneOrTwo);
    return { uploads: await Promise.all(files.map(upload)) };
  };
  return errand(files.map((file) => file.name).join(" → "), "examine", request, ({ verdict, headline, failing, lines }, box) => {
    fill(box.body, h(`p.headline.${verdict}`, {}, headline), failing && h("p.failing", {}, `✗ ${failing}`), report(lines));
    const swap = () => {
      box.close();
      examineInOrder([files[1], files[0]]);
    };
    if (files.length === 2) box.actions.prepend(button(words.swap, swap));
  });
}

// Of two files, the older is taken as the old note.
export const examine = (files) => files.length && examineInOrder(files.sort((a, b) => a.lastModified - b.lastModified));
export const choosePdfs = () => chooseFiles({ accept: ".pdf", multiple: true }, examine);

export function acceptDrops() {
  document.body.dataset.drop = words.dropHint;
  const listen = (type, act) =>
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      act(event);
    });
  listen("dragover", () => document.body.classList.add("dropping"));
  listen("dragleave", (event) => event.relatedTarget || document.body.classList.remove("dropping"));
  listen("drop", (event) => {
    document.body.classList.remove("dropping");
    examine([...event.dataTransfer.files]);
  });
}
