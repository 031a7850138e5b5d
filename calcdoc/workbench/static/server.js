// Talks to calcdoc. A refusal throws Refused, and a server that cannot be used throws Offline.

import { notice, words } from "./dom.js";

export class Refused extends Error {
  constructor(faults, status) {
    super(faults.map((fault) => fault.text).join(" "));
    Object.assign(this, { faults, status });
  }
}

export class Offline extends Refused {}

export const settings = { language: null, token: null, largest: 0 };

// A browser may have storage turned off, or full. Gives whether the value was kept.
export function remember(key, value) {
  try {
    if (value === null) localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(key));
  } catch {
    return null;
  }
}

function offline(text) {
  if (document.querySelector("[data-notice=offline]")?.textContent !== text) notice("offline", "bad", text);
  return new Offline([{ text }]);
}

// A restarted server has a new token, which the tab that it opens leaves in storage for this one.
async function post(action, request, signal) {
  const headers = { "Content-Type": "application/json", "X-Calcdoc-Token": settings.token ?? recall("token") ?? "" };
  const body = JSON.stringify({ language: settings.language, ...request }, (_key, value) => value?.toWellFormed?.() ?? value);
  const response = await fetch(`/api/${action}`, { method: "POST", headers, body, signal }).catch((error) => {
    throw signal?.aborted ? error : offline(words.offline ?? error.message);
  });
  if (response.status === 401) throw offline(words.locked ?? (await response.json()).faults[0].text);
  notice("offline");
  if (!response.ok) throw new Refused((await response.json()).faults, response.status);
  return response;
}

export const ask = async (action, request = {}) => (await post(action, request)).json();

export async function patiently(action, request) {
  for (;;) {
    try {
      return await ask(action, request);
    } catch (error) {
      if (!(error instanceof Offline)) throw error;
      await new Promise((resolve) => setTimeout(resolve, 1500));
    }
  }
}

// The messages of a slow job, as they come. Aborting the signal stops the job, and nothing more is given.
export async function* follow(action, request, signal) {
  const reader = (await post(action, request, signal)).body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop();
    for (const line of lines) {
      signal.throwIfAborted();
      const message = JSON.parse(line);
      if (message.faults) throw new Refused(message.faults);
      yield message;
    }
  }
}

export function upload(file) {
  if (file.size > settings.largest) throw new Refused([{ file: file.name, text: words.tooLarge }]);
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, content: file.size ? reader.result.split(",").at(-1) : "" });
    reader.onerror = () => reject(new Refused([{ file: file.name, text: reader.error.message }]));
    reader.readAsDataURL(file);
  });
}
