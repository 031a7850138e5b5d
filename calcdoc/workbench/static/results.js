// The right half of the page: the verdict, the drawings, the utilisation bars and the note. Each is marked as out of
// date from the moment of an edit until its own successor arrives.

import { card } from "./card.js";
import { button, faultText, fill, h, keepingFocus, marked, styled, tabs, words } from "./dom.js";
import { Note } from "./note.js";
import { Offline, Refused, follow } from "./server.js";

const TYPING_PAUSE = 30;

export class Results {
  #job = new AbortController();
  #timer = 0;
  #clock = 0;
  #note = new Note();
  #status = h("div.status", { role: "status" });
  #tabs = h("div.strip");
  #faults = h("ul.faults");
  #list = h("div.calculations");
  #summary = h("div.scroll", { role: "tabpanel", tabindex: 0 }, this.#list);
  #names = h("div", { hidden: true });
  element = h("section.results", { "aria-label": words.results }, this.#tabs, this.#status, this.#faults);

  // `page` is told of faults and of the files that were read, and can reveal a fault's field.
  constructor(project, page) {
    Object.assign(this, { project, page });
    this.element.append(this.#summary, this.#note.element, this.#names);
    this.#list.dataset.stale = this.#note.element.dataset.stale = words.outOfDate;
    this.#note.element.dataset.working = words.working;
    project.addEventListener("touched", () => this.#outdate());
    project.addEventListener("settled", () => (this.#timer = setTimeout(() => this.calculate(), TYPING_PAUSE)));
    this.#choose("results");
  }

  #choose(tab) {
    const items = [["results", words.results], ["note", words.note]];
    keepingFocus(() => fill(this.#tabs, tabs(words.results, items, tab, (other) => this.#choose(other))));
    this.#summary.hidden = tab !== "results";
    this.#note.setVisible(tab === "note");
  }

  #say(state, ...content) {
    clearInterval(this.#clock);
    this.element.dataset.state = state;
    fill(this.#status, content);
  }

  #outdate() {
    clearTimeout(this.#timer);
    this.#job.abort();
    this.#list.classList.add("stale");
    this.#note.outdate();
    this.progress = h("progress", { "aria-hidden": "true" });
    this.count = h("span.count", { "aria-hidden": "true" });
    const [elapsed, begun] = [h("span.count", { "aria-hidden": "true" }), performance.now()];
    const later = h("span.later", {}, this.count, this.progress, elapsed, button(words.stop, () => this.#stop()));
    this.#say("busy", h("b", {}, words.calculating), later);
    this.#clock = setInterval(() => (elapsed.textContent = `${Math.round((performance.now() - begun) / 1000)} s`), 1000);
  }

  #stop() {
    clearTimeout(this.#timer);
    this.#job.abort();
    this.#say("stopped", h("b", {}, words.stopped), button(words.again, () => this.calculate()));
  }

  async calculate() {
    const { project } = this;
    this.#outdate();
    if (project.pending) return;
    if (project.rejected.size) return this.#refuse([...project.rejected].map(([key, text]) => ({ key, text })));
    const { signal } = (this.#job = new AbortController());
    try {
      for await (const message of follow("calculate", { project: project.path, texts: project.texts }, signal)) {
        this.#take(message);
      }
      if (this.element.dataset.state === "busy") this.#stop();
    } catch (error) {
      if (signal.aborted) return;
      if (error instanceof Refused && !(error instanceof Offline)) return this.#refuse(error.faults);
      this.#stop();
      if (error instanceof Offline) this.#timer = setTimeout(() => this.calculate(), 2000);
    }
  }

  #take({ progress, results, read, names, note }) {
    if (progress) {
      Object.assign(this.progress, { max: progress.total, value: progress.done });
      this.count.textContent = `${progress.id}: ${progress.done} / ${progress.total}`;
    }
    if (results) this.#show(results);
    if (read) this.page.read(read);
    if (names) this.#offer(names);
    if (note) this.#note.show(note);
  }

  // Drawing a list again would close it under the user's hand.
  #offer(names) {
    if (JSON.stringify(names) === this.offered) return;
    this.offered = JSON.stringify(names);
    const list = ([name, values]) => h("datalist", { id: `names-${name}` }, values.map((value) => h("option", { value })));
    fill(this.#names, Object.entries(names).map(list));
  }

  #refuse(faults) {
    this.#list.classList.add("stale");
    this.#say("refused", h("b", {}, words.refused));
    fill(this.#faults, faults.map((fault) => h("li", {}, button(faultText(fault), () => this.page.reveal(fault)))));
    this.page.faults(faults);
  }

  #show({ verdict, summary, governing, calculations }) {
    const sign = { pass: "✓ ", fail: "✗ ", none: "" }[verdict];
    const situation = governing?.situation.length > 0 && [" (", styled(governing.situation), ")"];
    const about = governing && h("span", {}, words.governing, " ", styled(governing.description), situation, ", ", styled(governing.printed));
    const reveal = () => {
      this.#choose("results");
      marked("check", governing.id).focus();
    };
    this.#say(verdict, h("b", {}, sign + summary), governing && button(about, reveal, ".link"));
    fill(this.#faults);
    this.page.faults([]);
    const cards = calculations.map((each) => card(each, calculations.length > 1, (anchor) => this.#toNote(anchor)));
    keepingFocus(() => fill(this.#list, cards));
    this.#list.classList.remove("stale");
    this.bringUp(this.first);
  }

  // The calculation whose form is open comes first.
  bringUp(id) {
    const own = typeof id === "string" && marked("calculation", id, this.#list);
    if (own && own !== this.#list.firstChild) this.#list.prepend(own);
    if (own && id !== this.first) this.#summary.scrollTop = 0;
    this.first = id;
  }

  #toNote(anchor) {
    this.#choose("note");
    this.#note.goTo(anchor);
    marked("focus", "tab:note").focus();
  }
}
