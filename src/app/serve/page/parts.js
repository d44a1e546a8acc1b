// The table of parts, and what has been changed in it.

import { aside, byId, find, make, size } from "./dom.js";
import * as settings from "./settings.js";

/** @import { Edit, Part, Reading } from "./api.js" */

const MOST_ROWS = 1000;

/**
 * By file, place and name, so that a change stays with its part when other files come and go.
 * @type {Map<string, Omit<Edit, "part">>}
 */
const changes = new Map();
/** Of the parts in the table. */
let keys = /** @type {string[]} */ ([]);

export const edits = () => keys.flatMap((key, part) => (changes.has(key) ? [{ part, ...changes.get(key) }] : []));

/** Until the next reading it is not known which part is which. */
export function forgetOrder() {
  keys = [];
}

/** @param {string} [file] by default all */
export function forgetChanges(file) {
  [...changes.keys()].filter((key) => !file || JSON.parse(key)[0] === file).forEach((key) => changes.delete(key));
}

/**
 * @param {Part} part
 * @param {string} key
 */
function row(part, key) {
  const change = (/** @type {Omit<Edit, "part">} */ edit) => changes.set(key, { ...changes.get(key), ...edit });
  const quantity = make("input", { type: "number", min: "0", max: "1000000", required: true, ariaLabel: `Quantity of ${part.name}` });
  quantity.value = String(changes.get(key)?.quantity ?? part.quantity);
  quantity.addEventListener("input", () => quantity.validity.valid && change({ quantity: quantity.valueAsNumber }));
  const grain = make("input", { type: "checkbox", ariaLabel: `Keep the grain of ${part.name}` });
  grain.addEventListener("input", () => change({ rotate: !grain.checked }));
  const title = make("td", {}, make("span", { className: "swatch" }), part.name, " ", aside(""));
  return make("tr", {}, title, make("td", {}, quantity), make("td", {}, grain));
}

/** @param {Reading | null} reading */
export function show(reading) {
  const { files = [], units = "", colours = [], materials = [], parts_ordered: ordered = 0 } = reading ?? {};
  const { material = "", "parts-layer": layer, "no-rotate": noRotate, rotate } = settings.current();
  const hasGrain = noRotate || /^(half|none|180|360)$/i.test(String(rotate));
  const parts = files.flatMap((file) => file.parts);
  const own = files.flatMap(({ file, parts }) => parts.map(({ name }, index) => JSON.stringify([file, material, layer, index, name])));
  const table = byId("parts");
  // The rows stay while one types in them.
  if (String(own) !== String(keys) || own.length === 0) {
    table.replaceChildren(...parts.slice(0, MOST_ROWS).map((part, index) => row(part, own[index])));
  }
  keys = own;
  [...table.children].forEach((line, index) => {
    find(".swatch", HTMLElement, line).style.background = colours[index % colours.length];
    find(".aside", HTMLElement, line).textContent = size(parts[index], units);
    const checked = Boolean(hasGrain) || !(changes.get(keys[index])?.rotate ?? parts[index].rotate);
    Object.assign(find("[type=checkbox]", HTMLInputElement, line), { checked, disabled: Boolean(hasGrain) });
  });
  byId("parts-section").hidden = parts.length === 0;
  byId("parts-count").textContent = `${ordered} in all`;
  byId("parts-more").hidden = parts.length <= MOST_ROWS;
  byId("parts-more").textContent = `${parts.length - MOST_ROWS} more are nested as their files say.`;
  byId("material-field").hidden = materials.length < 2 && !material;
  const choices = [...new Set(["", ...materials, String(material)])];
  byId("material").replaceChildren(...choices.map((name) => new Option(name || "All materials", name, false, name === material)));
}
