// The figures of a layout, and its downloads.

import { byId, find, make, size } from "./dom.js";

/** @import { Download, Figures, Finished, Summary } from "./api.js" */

/** @type {Record<string, string | undefined>} */
const REASONS = {
  too_large: "too large for every sheet",
  grain: "fits only when turned, which its grain forbids",
  no_room: "no room left",
  grain_group: "its grain group fits on no sheet as one row",
  no_sheet: "there is no sheet of its material",
};

/**
 * @param {string} name
 * @param {string} value
 */
const figure = (name, value, className = "") => make("div", {}, make("dt", {}, name), make("dd", { className }, value));

/**
 * @param {Figures} figures
 * @param {number} sheets
 */
export function showFigures({ parts_placed: placed, parts_ordered: ordered, utilisation }, sheets) {
  byId("figures").replaceChildren(
    figure("Material in parts", `${(100 * utilisation).toFixed(1)}%`),
    figure("Parts placed", `${placed} of ${ordered}`, placed < ordered ? "short" : ""),
    figure("Sheets", String(sheets)),
  );
}

/** @param {number} done */
export const showProgress = (done) => (find("#progress", HTMLProgressElement).value = done);

export function clear() {
  showProgress(0);
  ["figures", "downloads"].forEach((id) => byId(id).replaceChildren());
}

/**
 * A link for one file, and a menu for several.
 * @param {string} title
 * @param {Download[]} files
 */
function offer(title, files, className = "button") {
  const link = (/** @type {Download} */ { url, name }, text = name, look = "") => make("a", { href: url, download: name, className: look }, text);
  if (files.length < 2) return files.map((file) => link(file, title, className));
  const items = files.map((file) => make("li", {}, link(file)));
  return [make("details", { name: "downloads" }, make("summary", { className }, `${title} (${files.length})`), make("ul", {}, ...items))];
}

/** @param {Finished} finished */
export function show({ summary, files }) {
  showFigures(summary, summary.sheets.length);
  const long = (/** @type {number} */ length, decimals = 1) =>
    summary.units === "mm" ? `${(length / 1000).toFixed(decimals)} m` : `${length.toFixed(decimals)} ${summary.units}`;
  byId("figures").append(figure("Cut length", long(summary.cut_length)));
  for (const roll of summary.stock.filter(({ supply }) => supply === "roll")) {
    byId("figures").append(figure(`Roll length${roll.material ? `, ${roll.material}` : ""}`, long(roll.width, 2)));
  }
  if (summary.cost !== null) byId("figures").append(figure("Cost", summary.cost.toFixed(2)));
  if (summary.saw) byId("figures").append(figure("Cuts", String(summary.saw.cuts)));
  const of = (/** @type {string} */ purpose, ending = "") => files.filter((file) => file.purpose === purpose && file.name.endsWith(ending));
  byId("downloads").replaceChildren(
    ...offer("Download DXF", of("drawing"), "button primary"),
    ...offer("Report", of("report", ".html")),
    ...offer("Positions", of("report", ".csv")),
    ...offer("Remnants", of("remnant")),
  );
}

/** @param {Summary} summary */
export const unplaced = ({ left_over: parts, units }) =>
  parts.map((part) => `UNPLACED: ${part.quantity} × ${part.name} (${size(part, units)}): ${REASONS[part.reason] ?? part.reason}`);
