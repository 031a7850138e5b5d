// Builds elements. Every string becomes a text node, so that nobody's words can become markup.

export const words = {};

export function h(tag, attributes = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const element = document.createElement(name);
  element.classList.add(...classes);
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(key, value === true ? "" : value);
  }
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return element;
}

export function button(label, onclick, classes = "", attributes = {}) {
  return h(`button${classes}`, { type: "button", onclick, ...attributes }, label);
}

export function iconButton(sign, label, onclick, attributes = {}) {
  return button(sign, onclick, ".icon", { "aria-label": label, title: label, ...attributes });
}

// The server gives words as pairs of text and style.
export function styled(spans = []) {
  const tags = { italic: "i", sub: "sub" };
  return spans.map(([text, style]) => (tags[style] ? h(tags[style], {}, text) : text));
}

export const plain = (spans = []) => spans.map(([text]) => text).join("");

export function faultText({ file, line, key, text }) {
  return [line && file ? `${file}:${line}` : file, key, text].filter(Boolean).join(": ");
}

// One tab is in the tab order; the arrow keys reach the others.
export function tabs(label, items, current, choose) {
  const list = h("div.tabs", { role: "tablist", "aria-label": label });
  for (const [id, ...content] of items) {
    const state = { role: "tab", "aria-selected": String(id === current), tabindex: id === current ? 0 : -1 };
    list.append(button(content, () => choose(id), "", { ...state, "data-focus": `tab:${id}` }));
  }
  list.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const next = step && list.children[([...list.children].indexOf(event.target) + step + items.length) % items.length];
    next?.focus();
    next?.click();
  });
  return list;
}

export const marked = (name, value, within = document) => within.querySelector(`[data-${name}="${CSS.escape(value)}"]`);

export function keepingFocus(redraw) {
  const { dataset, selectionStart, selectionEnd, scrollTop } = document.activeElement;
  redraw();
  const again = dataset.focus && marked("focus", dataset.focus);
  if (!again) return;
  again.focus({ preventScroll: true });
  if (selectionStart != null) again.setSelectionRange?.(selectionStart, selectionEnd);
  again.scrollTop = scrollTop;
}

// A line under the bar. With no content, the notice of that id goes.
export function notice(id, tone, ...content) {
  marked("notice", id)?.remove();
  if (content.length) document.getElementById("notices").append(h(`div.notice.${tone}`, { "data-notice": id }, content));
}

export const dismiss = (id) => iconButton("×", words.close, () => notice(id));

export function dialog(title) {
  const body = h("div.body");
  const actions = h("footer");
  const element = h("dialog", { "aria-label": title, onclose: () => element.remove() }, h("h2", {}, title), body, actions);
  document.body.append(element);
  element.showModal();
  return { element, body, actions, close: () => element.close() };
}

export function download(name, blob) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function chooseFiles(attributes, take) {
  h("input", { type: "file", ...attributes, onchange: (event) => take([...event.target.files]) }).click();
}
