// The note, in a frame that runs no script. A new one loads unseen, and takes over at the same place on the page.

import { h, words } from "./dom.js";

export class Note {
  element = h("div.note.stale", { role: "tabpanel" });
  #waiting = null;
  #loading = null;
  #frame = null;
  #anchor = null;

  outdate() {
    this.#waiting = null;
    this.#loading?.remove();
    this.#loading = null;
    this.element.classList.add("stale");
  }

  // A long note takes the browser a while, so one that nobody sees waits.
  setVisible(isVisible) {
    this.element.hidden = !isVisible;
    if (this.#waiting) this.show(this.#waiting);
  }

  show(html) {
    this.#waiting = this.element.hidden ? html : null;
    if (this.#waiting) return;
    const src = URL.createObjectURL(new Blob([html], { type: "text/html;charset=utf-8" }));
    const frame = h("iframe.loading", { src, title: words.note, sandbox: "allow-same-origin" });
    frame.addEventListener("load", () => this.#loaded(frame), { once: true });
    this.#loading = this.element.appendChild(frame);
    setTimeout(() => URL.revokeObjectURL(src), 60_000);
  }

  #loaded(frame) {
    if (frame !== this.#loading) return;
    frame.contentDocument.addEventListener("click", (event) => this.#follow(event));
    // A frame keeps its events to itself, and the page needs those of its shortcuts and of a dropped file.
    for (const type of ["keydown", "dragover", "drop"]) {
      frame.contentDocument.addEventListener(type, (event) => dispatchEvent(new event.constructor(type, event)) || event.preventDefault());
    }
    if (this.#frame) frame.contentWindow.scrollTo(0, this.#frame.contentWindow.scrollY);
    else this.#anchor ??= "summary";
    this.#frame?.remove();
    [this.#frame, this.#loading] = [frame, null];
    frame.classList.remove("loading");
    this.element.classList.remove("stale");
    if (this.#anchor) this.goTo(this.#anchor);
  }

  // Left alone, a link would load its page into the frame.
  #follow(event) {
    const href = event.target.closest("a")?.getAttribute("href") ?? "";
    if (href) event.preventDefault();
    if (href.startsWith("#")) this.goTo(href.slice(1));
    else if (/^(https?|mailto):/i.test(href)) open(href, "_blank", "noopener,noreferrer");
  }

  goTo(anchor) {
    this.#anchor = this.element.classList.contains("stale") ? anchor : null;
    const target = this.#frame?.contentDocument.getElementById(anchor);
    if (!target) return;
    this.#frame.contentWindow.scrollBy(0, target.getBoundingClientRect().top - 24);
    if (anchor !== "summary") target.animate({ backgroundColor: ["#fff0b3", "transparent"] }, 2500);
  }
}
