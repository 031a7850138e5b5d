// Keeps a project in step with its files: saves it, and notices what is changed elsewhere.

import { button, dismiss, download, faultText, h, notice, words } from "./dom.js";
import { Refused, ask } from "./server.js";

const LOOK_EVERY = 1500;

export class Disk {
  // The versions of the files that the latest calculation read, by name.
  read = {};
  #conflicts = new Map();
  #missed = new Set();
  #turn = Promise.resolve();

  constructor(project, recalculate) {
    Object.assign(this, { project, recalculate });
    const look = () => this.#inTurn(() => this.#look()).catch(() => {});
    const keepLooking = () => look().then(() => setTimeout(keepLooking, LOOK_EVERY));
    keepLooking();
    addEventListener("focus", look);
  }

  // A look at the disk in the middle of a save would take our own write for someone else's.
  #inTurn(task) {
    const done = this.#turn.then(task);
    this.#turn = done.catch(() => {});
    return done;
  }

  async save() {
    const { project } = this;
    await project.idle();
    try {
      if (project.rejected.size) throw new Refused([...project.rejected].map(([key, text]) => ({ key, text })));
      await this.#inTurn(() => this.#write());
      for (const id of ["save", "restored", "reloaded"]) notice(id);
    } catch (error) {
      if (error.status === 409) await this.#inTurn(() => this.#look());
      const reasons = (error.faults ?? [{ text: error.message }]).map(faultText).join(" ");
      const rescue = () => project.changed.forEach((name) => download(name, new Blob([project.texts[name]])));
      const said = h("span", {}, h("b", {}, words.notSaved), " ", reasons);
      notice("save", "bad", said, button(words.saveText, rescue), dismiss("save"));
    }
  }

  async #write() {
    const { path, changed, texts, saved } = this.project;
    if (!changed.length) return;
    const files = Object.fromEntries(changed.map((name) => [name, { text: texts[name], version: saved[name].version }]));
    const { versions } = await ask("save", { project: path, files });
    for (const name of changed) this.project.rebase(name, { text: texts[name], version: versions[name] });
  }

  async #look() {
    const { project, read } = this;
    const open = Object.keys(project.texts);
    const others = Object.keys(read).filter((name) => !open.includes(name));
    const { versions } = await ask("versions", { project: project.path, names: [...open, ...others] });
    if (read === this.read && others.some((name) => versions[name] !== null && versions[name] !== read[name])) {
      this.read = {};
      this.recalculate();
    }
    for (const name of open) {
      const version = versions[name];
      if (version !== "") this.#missed.delete(name);
      if (version === project.saved[name].version) this.#resolved(name);
      else if (version) await this.#changed(name, version);
      // Some editors save by removing the file and writing another, so one miss is not yet a deletion.
      else if (this.#missed.has(name)) project.rebase(name, { text: null, version: "" });
      else if (version === "") this.#missed.add(name);
    }
  }

  async #changed(name, version) {
    const { project } = this;
    if (this.#conflicts.get(name) === version) return;
    const theirs = await ask("read", { project: project.path, name });
    await project.idle();
    if (project.texts[name] === theirs.text) return project.rebase(name, theirs);
    if (!project.changed.includes(name)) {
      await this.#take(name, theirs);
      return notice("reloaded", "info", h("span", {}, words.reloaded, " ", h("b", {}, name)), dismiss("reloaded"));
    }
    this.#conflicts.set(name, theirs.version);
    notice(
      `conflict:${name}`,
      "warn",
      h("span", {}, words.conflict, " ", h("b", {}, name)),
      button(words.both, () => this.#inTurn(() => this.#copy(name, theirs))),
      button(words.theirs, () => this.#inTurn(() => this.#take(name, theirs))),
      button(words.mine, () => this.#inTurn(() => this.#overrule(name, theirs))),
    );
  }

  #resolved(name) {
    if (this.#conflicts.delete(name)) for (const id of [`conflict:${name}`, "save"]) notice(id);
  }

  // Whichever version is chosen, the other is one step back in the history.
  async #take(name, theirs) {
    await this.project.replace(() => ({ [name]: theirs.text }));
    this.project.rebase(name, theirs);
    this.#resolved(name);
  }

  async #overrule(name, theirs) {
    await this.project.idle();
    const mine = this.project.texts[name];
    await this.#take(name, theirs);
    await this.project.replace(() => ({ [name]: mine }));
  }

  async #copy(name, theirs) {
    const { project } = this;
    await project.idle();
    try {
      const copy = await ask("copy", { project: project.path, name, text: project.texts[name] });
      await this.#take(name, theirs);
      notice("copied", "info", h("span", {}, words.copied, " ", h("b", {}, copy.name)), dismiss("copied"));
    } catch (error) {
      notice("save", "bad", h("span", {}, h("b", {}, words.notSaved), " ", error.message), dismiss("save"));
    }
  }
}
