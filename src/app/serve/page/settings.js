// The fields for settings and stock. The browser remembers what was changed from offcut.toml.

import { byId, find } from "./dom.js";

/** @import { Settings } from "./api.js" */

const STORAGE_KEY = "offcut.settings";
const BARE_NUMBER = /^[\d.,]*\d\.?$/;
const BARE_NUMBERS = /^[-\d.,; ]*\d$/;

const fields = [...byId("inputs").querySelectorAll("[name]")].filter(
  (field) => field instanceof HTMLInputElement || field instanceof HTMLSelectElement || field instanceof HTMLTextAreaElement,
);
/** @type {Settings} */
let defaults = {};
/** What offcut.toml says, as the fields would say it. */
let untouched = /** @type {Settings} */ ({});
/** What was picked for this job and has no field, such as layers. An empty value takes back what offcut.toml says. */
let picked = /** @type {Settings} */ ({});
/** What the fields said before a message's choice changed them for this job. */
let beforeChoices = /** @type {Settings} */ ({});
/** The unit that stands beside the lengths. */
let shownUnit = "";

/** A decimal comma is taken as a point, unless it could stand for thousands. @param {string} text */
const number = (text) => text.trim().replace(/^(\d+),(\d{1,2}|\d{4,})(?!\d)/, "$1.$2").replace(/^0,/, "0.");

/** The values between the commas. @param {string} text */
const items = (text) => (text.trim() ? text.split(",").map((item) => item.trim()).filter(Boolean) : "");

/** A text area has a value on each line. @param {(typeof fields)[number]} field */
function valueOf(field) {
  if (field instanceof HTMLTextAreaElement) return field.value.split("\n").map((line) => line.trim()).filter(Boolean);
  if (field.type === "checkbox") return field.matches(":checked");
  if ("list" in field.dataset) return items(field.value);
  return field.name === "cut-layer" ? field.value.trim() : number(field.value);
}

/** @returns {Settings} */
function entered() {
  const rows = [...byId("stock").children].map((row) => [...row.querySelectorAll("input")].map((input) => number(input.value)));
  const sheet = rows
    .filter(([length, width]) => length && width)
    .map(([length, width, count, price]) => [length, width, count].filter(Boolean).join("x") + (price ? `@${price}` : ""));
  return { ...Object.fromEntries(fields.map((field) => [field.name, valueOf(field)])), sheet };
}

/** @param {Settings} settings */
function enter(settings) {
  for (const field of fields) {
    const text = String(settings[field.name] ?? "");
    if (field instanceof HTMLSelectElement) {
      const option = [...field.options].find(({ value }) => value === text.toLowerCase());
      // offcut.toml may spell a choice in another way, which must not be lost.
      if (!option) field.add(new Option(text));
      field.value = option?.value ?? text;
    } else if (field instanceof HTMLTextAreaElement) field.value = [settings[field.name] ?? []].flat().join("\n");
    else if (field.type === "checkbox") field.checked = text === "true";
    else field.value = text;
  }
  byId("stock").replaceChildren();
  [settings.sheet ?? []].flat().forEach((sheet) => addStock(String(sheet)));
}

/** @param {string} sheet as in offcut.toml */
function addStock(sheet) {
  const row = find("li", HTMLLIElement, document.importNode(find("#stock-row", HTMLTemplateElement).content, true));
  const [size, price] = sheet.split("@");
  const [length, width, count] = size.split(/[xX×*]/);
  const values = [length, width, count, price];
  row.querySelectorAll("input").forEach((input, index) => (input.value = values[index] ?? ""));
  find(".unit", HTMLElement, row).textContent = find(".unit", HTMLElement).textContent;
  find("button", HTMLButtonElement, row).onclick = () => {
    row.remove();
    byId("add-stock").focus();
    byId("stock").dispatchEvent(new Event("input", { bubbles: true }));
  };
  byId("stock").append(row);
  return row;
}

/** @returns {Settings} */
function remembered() {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "{}");
  } catch {
    return {};
  }
}

/** What holds for one job only, as offcut.toml has it. */
const ofJob = () => Object.fromEntries(fields.filter((field) => field.closest("[data-of-job]")).map(({ name }) => [name, untouched[name]]));

/** What differs from offcut.toml. Each length has its unit, since the next job may be in another. @param {Settings} settings */
function changedIn(settings) {
  const withUnit = (/** @type {string} */ text) => (BARE_NUMBER.test(text) ? text + shownUnit : text);
  const sheetWithUnit = (/** @type {string} */ sheet) => {
    const [size, ...price] = sheet.split("@");
    const [length, width, ...count] = size.split("x");
    // A roll has one number, and among corners one unit holds for all.
    if (width === undefined) return [BARE_NUMBERS.test(size) ? size + shownUnit : size, ...price].join("@");
    if (!BARE_NUMBER.test(length) || !BARE_NUMBER.test(width)) return sheet;
    return [[withUnit(length), withUnit(width), ...count].join("x"), ...price].join("@");
  };
  const isLength = (/** @type {string} */ name) => fields.some((field) => field.name === name && "length" in field.dataset);
  const changed = Object.entries(settings).filter(([name, value]) => String(value) !== String(untouched[name]));
  return Object.fromEntries(
    changed.map(([name, value]) => [name, Array.isArray(value) ? value.map(sheetWithUnit) : isLength(name) ? withUnit(String(value)) : value]),
  );
}

/** Writes the unit after each length that was typed without, before other files bring another unit. */
export function spellOutUnits() {
  const spelled = { ...entered(), ...changedIn(entered()) };
  if (JSON.stringify(spelled) !== JSON.stringify(entered())) enter(spelled);
  shownUnit = "";
}

function remember() {
  const changed = changedIn({ ...entered(), ...beforeChoices, ...ofJob() });
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(changed));
  } catch {
    // The browser may forbid it, and the job can go on without.
  }
}

/** @param {Settings} stored those of offcut.toml */
export function begin(stored) {
  defaults = stored;
  enter(defaults);
  untouched = entered();
  enter({ ...defaults, ...remembered() });
}

/** Forgets what held only for the last job. */
export function clear() {
  enter({ ...entered(), ...beforeChoices, ...ofJob() });
  [picked, beforeChoices] = [{}, {}];
}

/** @param {Settings} choices */
export const pick = (choices) => Object.assign(picked, choices);

/** Sets what a message offers, for this job only. @param {[string, string][]} pairs */
export function choose(pairs) {
  const settings = entered();
  for (const key of new Set(pairs.map(([key]) => key))) {
    const values = pairs.filter(([own]) => own === key).map(([, value]) => value);
    if (key in settings) {
      beforeChoices[key] ??= settings[key];
      settings[key] = Array.isArray(settings[key]) ? values : values[0];
    } else picked[key] = values.length > 1 ? values : values[0];
  }
  enter(settings);
}

/** The values of a setting that takes several. @param {string} key */
export const list = (key) => [current()[key] ?? []].flat().map(String);

/** @returns {Settings} */
export const current = () =>
  Object.fromEntries(Object.entries({ ...defaults, ...entered(), ...picked }).filter(([, value]) => value !== ""));

/** Whether a change to this field changes what is read. @param {EventTarget | null} field */
export const changesReading = (field) => field instanceof Element && field.closest("[data-reads], #stock") !== null;

/** @param {string} units those of the job */
export function showUnits(units) {
  shownUnit = String(current()["length-unit"] ?? units);
  document.querySelectorAll(".unit").forEach((unit) => (unit.textContent = shownUnit));
  remember();
}

byId("inputs").addEventListener("input", ({ target }) => {
  if (target instanceof Element) delete beforeChoices[target.getAttribute("name") ?? "sheet"];
  remember();
});
byId("add-stock").onclick = () => find("input", HTMLInputElement, addStock("")).focus();
