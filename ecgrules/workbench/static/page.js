// Small helpers: finding elements, dialogs, messages, and asking the server.

const MESSAGE_MS = 7000;

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 */
export function element(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`The page lacks #${id}.`);
  return found;
}

/** @param {string} id */
export const box = (id) => element(id, HTMLElement);

/** @type {Map<string, string>} */
const drawn = new Map();

/**
 * Puts the server's HTML in place. If it is what is there already, the reader is not disturbed.
 * @param {Record<string, string>} parts HTML by the id of its place; all are replaced, or none.
 */
export function draw(parts) {
  const entries = Object.entries(parts);
  if (entries.every(([id, html]) => drawn.get(id) === html)) return false;
  for (const [id, html] of entries) {
    drawn.set(id, html);
    box(id).innerHTML = html;
  }
  return true;
}

/**
 * Handles an event on anything that matches `selector`, even if it is drawn later.
 * @param {string} type
 * @param {string} selector
 * @param {(target: HTMLElement, event: Event) => unknown} handle
 */
export function on(type, selector, handle) {
  document.addEventListener(type, (event) => {
    const target = event.target instanceof Element ? event.target.closest(selector) : null;
    if (target) handle(/** @type {HTMLElement} */ (target), event);
  });
}

/**
 * Gives the value of the button that closed a dialog; "" if it was cancelled.
 * @param {string} id
 * @returns {Promise<string>}
 */
export function prompt(id) {
  const dialog = element(id, HTMLDialogElement);
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true });
  });
}

let fading = 0;

/**
 * News fades. An error stays until it is clicked or replaced.
 * @param {string | Error} message
 */
export function tell(message) {
  const banner = box("message");
  const failed = message instanceof Error;
  banner.textContent = failed ? message.message : message;
  banner.className = failed ? "error" : "";
  banner.hidden = false;
  clearTimeout(fading);
  if (!failed) fading = setTimeout(() => banner.click(), MESSAGE_MS);
}

/**
 * Runs `task` one call at a time. Calls that arrive meanwhile become one more run, and
 * `outdated()` tells the running one that it is due.
 * @param {(outdated: () => boolean) => Promise<void>} task
 */
export function coalesced(task) {
  let due = false;
  /** @type {Promise<void> | undefined} */
  let running;
  async function drain() {
    while (due) {
      due = false;
      await task(() => due).catch(tell);
    }
    running = undefined;
  }
  return () => {
    due = true;
    running ??= drain();
    return running;
  };
}

/**
 * @param {string} path
 * @param {RequestInit} request
 */
export async function send(path, request) {
  const restart = "Start it again, and open the address that it prints. Unsaved text is kept.";
  const response = await fetch(new URL(`../${path}`, import.meta.url), request).catch(() => {
    throw new Error(`ecgrules serve does not answer. ${restart}`);
  });
  if (response.ok) return response;
  if (response.headers.get("content-type") === "application/json") {
    throw new Error((await response.json()).error);
  }
  if (response.status === 403) throw new Error(await response.text());
  throw new Error("The workbench met a fault of its own. The terminal has the details.");
}

/**
 * Asks until the answer is ready. `waiting` hears the progress, and gives false to give up.
 * @template {keyof import("./answers.js").Answers} Name
 * @param {Name} name
 * @param {import("./answers.js").Query} query
 * @param {(share: number) => boolean} [waiting]
 * @returns {Promise<import("./answers.js").Answers[Name] | undefined>}
 */
export async function ask(name, query, waiting = () => true) {
  for (;;) {
    const response = await send(`api/${name}`, { method: "POST", body: JSON.stringify(query) });
    const answer = await response.json();
    if (response.status !== 202) return answer;
    if (!waiting(answer.share)) return undefined;
  }
}
