// The server's routes, and what they answer.

/**
 * @typedef {Record<string, string | number | boolean | string[]>} Settings
 * @typedef {{name: string, content: Blob, isStock: boolean}} Upload
 * @typedef {{part: number, quantity?: number, rotate?: boolean}} Edit
 * @typedef {{files: Upload[], settings: Settings, edits: Edit[]}} Order
 *
 * @typedef {{file?: string, worksheet?: string, row?: number, column?: string, layer?: string, line?: number,
 *   setting?: string, point?: number[], further_places?: number, further_files?: string[]}} Place
 * @typedef {{effect: string, settings: [string, string][]}} Choice
 * @typedef {{kind: string, serious: boolean, location: Place, cause: string, advice: string | null, choices: Choice[],
 *   further?: Message[]}} Message
 *
 * @typedef {{layer: string, colour: string, rgb: number[], dashed: boolean, operation: string, reason: string}} Lines
 * @typedef {{width: number, height: number}} Sized
 * @typedef {Sized & {name: string, quantity: number, rotate: boolean}} Part
 * @typedef {Sized & {holes: number, defects: number}} Sheet
 * @typedef {{file: string, units: string, layers: Record<string, string>, operations: Lines[], sheets: Sheet[],
 *   parts: Part[], ignored: Record<string, number>}} FileContents
 * @typedef {{units: string, parts_ordered: number, files: FileContents[], materials: string[], warning_details: Message[],
 *   fault_details: Message[], lack_details: Message | null, picture: string, colours: string[]}} Reading
 *
 * @typedef {{parts_placed: number, parts_ordered: number, utilisation: number}} Figures
 * @typedef {Figures & {version: number, sheets: number, picture: string | null}} Best
 * @typedef {Figures & {units: string, sheets: unknown[], cut_length: number, saw?: {cuts: number}, warning_details: Message[],
 *   cost: number | null, stock: (Sized & {supply: string, material: string | null})[],
 *   left_over: (Sized & {name: string, quantity: number, reason: string})[]}} Summary
 * @typedef {{name: string, purpose: string, url: string}} Download
 * @typedef {{state: "done", summary: Summary, picture: string, files: Download[]}} Finished
 * @typedef {{state: "running", done: number, best: Best | null} | Finished | {state: "failed", error: string, error_details: Message}} Status
 */

const POLL_MILLISECONDS = 150;

export class Refusal extends Error {
  /** @param {{error: string, error_details?: Message}} answer */
  constructor({ error, error_details: details }) {
    super(error);
    this.details = details;
  }
}

/**
 * @param {string} url
 * @param {RequestInit} [options]
 */
async function ask(url, options) {
  const response = await fetch(url, options).catch(() => {
    throw new Error("offcut does not answer. Start it again, and try once more");
  });
  const answer = await response.json().catch(() => ({ error: `offcut answers with status ${response.status}` }));
  if (!response.ok) throw new Refusal(answer);
  return answer;
}

/**
 * @param {string} url
 * @param {Order} order
 */
function send(url, { files, settings, edits }) {
  const body = new FormData();
  files.forEach(({ name, content, isStock }) => body.append(isStock ? "stock" : "file", content, name));
  body.append("settings", JSON.stringify(settings));
  body.append("edits", JSON.stringify(edits));
  return ask(url, { method: "POST", body });
}

/** @returns {Promise<{version: string, settings: Settings, upload_limit: number, extensions: string[]}>} */
export const start = () => ask("/api/start");

export const sample = async () => new File([await (await fetch("/sample.dxf")).blob()], "sample.dxf");

/** @type {(order: Order) => Promise<Reading>} */
export const read = (order) => send("/api/read", order);

/**
 * @param {Order} order
 * @param {AbortSignal} stop ends the search, with the best layout so far
 * @param {(done: number, best: Best | null) => void} onProgress
 * @returns {Promise<Finished>}
 */
export async function nest(order, stop, onProgress) {
  const url = `/api/nests/${(await send("/api/nests", order)).id}`;
  // A beacon also leaves a page that is closing.
  const askToStop = () => navigator.sendBeacon(`${url}/stop`);
  stop.addEventListener("abort", askToStop);
  if (stop.aborted) askToStop();
  for (let seen = 0; ; ) {
    /** @type {Status} */
    const status = await ask(`${url}?seen=${seen}`);
    if (status.state === "failed") throw new Refusal(status);
    if (status.state === "done") return status;
    seen = status.best?.version ?? seen;
    onProgress(status.done, status.best);
    await new Promise((resume) => setTimeout(resume, POLL_MILLISECONDS));
  }
}
