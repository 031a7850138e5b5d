// The right half of the page: the verdict, the drawings, the utilisation bars and the note. Each is marked as out of
// date from the moment of an edit until its own successor arrives.

import { button, faultText, fill, h, keepingFocus, marked, styled, tabs, words } from "./dom.js";
import { Note } from "./note.js";
import { Offline, Refused, follow } from "./server.js";

const TYPING_PAUSE = 30;
// A full bar is this utilisation, so that the limit stands inside it.
const FULL_BAR = 1.25;

// The renderer's own SVG, in which it has escaped every label.
function drawing(svg) {
  const template = document.createElement("template");
  template.innerHTML = svg;
  return template.content;
}

export class Results {
  #job = new AbortController();
  #timer = 0;
  #note = new Note();
  #status = h("div.status", { role: "status" });
  #tabs = h("div.strip");
  #faults = h("ul.faults");
  #list = h("div.calculations");
  #summary = h("div.scroll", { role: "tabpanel", tabindex: 0 }, this.#list);
  #names = h("datalist", { id: "result-names" });
  element = h("section.results", { "aria-label": words.results }, this.#tabs, this.#status, this.#faults);

  // `page` is told of faults and of the files that were read, and can reveal a fault's field.
  constructor(project, page) {
    Object.assign(this, { project, page });
    this.element.append(this.#summary, this.#note.element, this.#names);
    this.#list.dataset.stale = this.#note.element.dataset.stale = words.outOfDate;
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
    this.#say("busy", h("b", {}, words.calculating), h("span.later", {}, this.progress, this.count, button(words.stop, () => this.#stop())));
  }

  #stop(text = words.stopped) {
    this.#job.abort();
    this.#say("stopped", h("b", {}, text), button(words.again, () => this.calculate()));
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
    if (names) fill(this.#names, names.map((name) => h("option", { value: `=${name}` })));
    if (note) this.#note.show(note);
  }

  #refuse(faults) {
    this.#list.classList.add("stale");
    this.#say("refused", h("b", {}, words.refused));
    fill(this.#faults, faults.map((fault) => h("li", {}, button(faultText(fault), () => this.page.reveal(fault)))));
    this.page.faults(faults);
  }

  #show({ verdict, summary, governing, calculations }) {
    const sign = { pass: "✓ ", fail: "✗ ", none: "" }[verdict];
    const about = governing && [words.governing, " ", styled(governing.description), ", ", styled(governing.printed)];
    this.#say(verdict, h("b", {}, sign + summary), h("span", {}, about));
    fill(this.#faults);
    this.page.faults([]);
    keepingFocus(() => fill(this.#list, calculations.map((each) => this.#calculation(each, calculations.length > 1))));
    this.#list.classList.remove("stale");
    this.bringUp(this.first);
  }

  // The calculation whose form is open comes first.
  bringUp(id) {
    this.first = id;
    const card = id && marked("calculation", id, this.#list);
    if (card && card !== this.#list.firstChild) this.#list.prepend(card);
  }

  #toNote(anchor) {
    this.#choose("note");
    this.#note.goTo(anchor);
    marked("focus", "tab:note").focus();
  }

  #calculation({ id, title, anchor, drawings, checks, steps, warnings }, isNamed) {
    const rows = checks.map((check, index) => {
      const isFirst = JSON.stringify(check.situation) !== JSON.stringify(checks[index - 1]?.situation ?? []);
      return [isFirst && h("h4", {}, styled(check.situation)), this.#check(check)];
    });
    const heading = button([styled(title), isNamed && h("code", {}, id)], () => this.#toNote(anchor), ".link");
    return h(
      "article",
      { "data-calculation": id },
      h("h3", {}, heading),
      drawings.length > 0 && h("figure", {}, drawings.map(drawing)),
      warnings.map((text) => h("p.warning", {}, h("b", {}, `${words.warning}: `), styled(text))),
      rows,
      steps.map(({ description, value }) => h("p.step", {}, h("span", {}, styled(description)), h("span", {}, styled(value)))),
    );
  }

  #check({ id, anchor, description, sides, utilisation, printed, passed }) {
    const bar = h("span");
    bar.style.width = `${100 * Math.min((utilisation ?? (passed ? 0 : FULL_BAR)) / FULL_BAR, 1)}%`;
    const parts = [
      h("span.what", {}, styled(description)),
      h("span.sides", {}, styled(sides)),
      h("span.bar", {}, bar),
      h("span.use", { title: words.utilisation }, styled(printed)),
      h("span.mark", { role: "img", "aria-label": passed ? words.pass : words.fail }, passed ? "✓" : "✗"),
    ];
    const marks = { "data-check": id, "data-focus": `check:${id}` };
    return button(parts, () => this.#toNote(anchor), `.check.${passed ? "pass" : "fail"}`, marks);
  }
}
