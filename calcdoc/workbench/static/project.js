// An open project. Its texts are the only truth: the form edits them through the server, and everything is computed
// from them. Events: "touched" as soon as the results are out of date, "settled" when the texts have caught up with
// the user, "reshaped" when the form must be drawn again, and "state" for what the bar shows.

import { Refused, ask, patiently, recall, remember } from "./server.js";

const MOST_UNDONE = 200;

export class Project extends EventTarget {
  texts = {};
  // By name: the text and version that the file had when it was last read or written. A new file has no text.
  saved = {};
  content = null;
  past = [];
  future = [];
  // By field: why its latest edit did not reach the text.
  rejected = new Map();
  // How many edits are on their way, and how many of those will move the form's fields.
  pending = 0;
  reshaping = 0;
  isKept = true;
  #queue = Promise.resolve();
  #run = null;
  #hasDraft = false;

  constructor(root, path) {
    super();
    this.path = path;
    this.main = path.split("/").at(-1);
    this.isSheet = !/\.ya?ml$/i.test(path);
    this.draftKey = `draft:${root}/${path}`;
  }

  emit(...names) {
    for (const name of names) this.dispatchEvent(new Event(name));
  }

  get changed() {
    return Object.keys(this.texts).filter((name) => this.texts[name] !== this.saved[name].text);
  }

  get isUnsaved() {
    return this.pending > 0 || this.changed.length > 0 || this.rejected.size > 0;
  }

  // Gives whether unsaved edits came back. They keep the version they were made on, so a later change is noticed.
  async open() {
    await this.load(this.main);
    for (const [name, { text, version }] of Object.entries(recall(this.draftKey) ?? {})) {
      await this.load(name).catch(() => (this.saved[name] = { text: null, version: "" }));
      if (text !== this.saved[name].text && version !== this.saved[name].version) this.saved[name] = { text: null, version };
      this.texts = { ...this.texts, [name]: text };
      this.#hasDraft = true;
    }
    await this.#parse();
    this.#keep();
    return this.changed.length > 0;
  }

  async load(name) {
    if (name in this.texts) return;
    const found = await ask("read", { project: this.path, name });
    if (name in this.texts) return;
    this.saved[name] = found;
    this.texts = { ...this.texts, [name]: found.text };
  }

  async idle() {
    while (this.pending) await this.#queue;
  }

  #snapshot() {
    return { texts: this.texts, content: this.content };
  }

  #enqueue(reshapes, task) {
    this.pending += 1;
    this.reshaping += reshapes;
    this.emit("touched", "state");
    const done = this.#queue.then(task).finally(() => {
      this.pending -= 1;
      this.reshaping -= reshapes;
      this.#keep();
      this.emit("state", ...(this.pending ? [] : ["settled"]));
    });
    this.#queue = done.catch(() => {});
    return done;
  }

  // Edits in a row with the same tag are one step to undo.
  #commit(tag, texts) {
    if (!tag || tag !== this.#run) this.past = [...this.past.slice(-MOST_UNDONE), this.#snapshot()];
    for (const name in texts) this.saved[name] ??= { text: null, version: "" };
    const kept = Object.entries({ ...this.texts, ...texts }).filter(([, text]) => text !== undefined);
    [this.#run, this.future, this.texts] = [tag, [], Object.fromEntries(kept)];
    this.#keep();
  }

  #keep() {
    const draft = this.changed.map((name) => [name, { text: this.texts[name], version: this.saved[name].version }]);
    if (draft.length || this.#hasDraft) this.isKept = remember(this.draftKey, draft.length ? Object.fromEntries(draft) : null);
    this.#hasDraft = draft.length > 0;
  }

  async #parse() {
    if (this.isSheet) return;
    const request = { text: this.texts[this.main], name: this.main };
    this.content = (await patiently("edit", request).catch(() => null))?.content ?? null;
  }

  #reshape() {
    this.rejected.clear();
    this.emit("reshaped");
  }

  // `edits` gives the edits for a content. Each keystroke in a field starts again from the text before the first, so
  // emptying a field on the way to a new value leaves its line and its comment in place.
  edit(tag, edits) {
    return this.#enqueue(!tag, async () => {
      const base = tag && tag === this.#run ? this.past.at(-1) : this.#snapshot();
      try {
        const { text, content } = await patiently("edit", { text: base.texts[this.main], edits: edits(base.content) });
        this.#commit(tag, { [this.main]: text });
        this.content = content;
        if (tag) this.rejected.delete(tag);
        else this.#reshape();
      } catch (error) {
        if (!tag || !(error instanceof Refused)) throw error;
        this.rejected.set(tag, error.message);
      }
    });
  }

  type(name, text) {
    this.#commit(`text:${name}`, { [name]: text });
    return this.#enqueue(false, () => name === this.main && this.texts[name] === text && this.#parse());
  }

  // `texts` gives the new texts, by name. A file with none is closed.
  replace(texts) {
    return this.#enqueue(true, async () => {
      this.#commit(null, await texts());
      await this.#parse();
      this.#reshape();
    });
  }

  #travel(from, to) {
    return this.#enqueue(true, async () => {
      if (this[from].length) {
        this[to].push(this.#snapshot());
        const onDisk = Object.entries(this.saved).filter(([, file]) => file.text !== null);
        this.texts = { ...Object.fromEntries(onDisk.map(([name, file]) => [name, file.text])), ...this[from].pop().texts };
        this.#run = null;
        await this.#parse();
      }
      this.#reshape();
    });
  }

  undo = () => this.#travel("past", "future");
  redo = () => this.#travel("future", "past");

  // Records what a file now holds on disk.
  rebase(name, file) {
    this.saved[name] = file;
    this.#run = null;
    this.#keep();
    this.emit("state");
  }
}
