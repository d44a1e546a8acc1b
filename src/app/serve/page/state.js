// All that the page shows. Every change goes through `update`, and the page is then drawn again.

/** @import { Job, Message, SheetKind, State, TypedPart, TypedSheet } from "./types" */

/** @type {(kind: SheetKind) => TypedSheet} */
export const blankSheet = (kind) => ({
  kind,
  length: "",
  width: "",
  "notch-length": "",
  "notch-width": "",
  corners: "",
  count: "",
  price: "",
  material: "",
});

/** @type {() => TypedPart} */
export const blankPart = () => ({
  name: "",
  length: "",
  width: "",
  quantity: "",
  material: "",
  grain: false,
  notes: "",
  priority: "",
  "grain-group": "",
});

/** @type {() => Job} */
export const blankJob = () => ({
  format: "offcut job",
  version: 1,
  settings: {},
  rack: true,
  files: [],
  parts: [],
  stock: [],
  pins: [],
});

/** What belongs to one job, and goes with it. @param {Job} job */
export const freshState = (job) => ({
  id: crypto.randomUUID().replaceAll("-", ""),
  job,
  touched: [],
  running: null,
  finished: null,
  layout: [],
  review: null,
  isReading: false,
  refusal: [],
  problems: [],
  notices: [],
  typing: null,
  partSearch: "",
  partPage: 0,
  wantsAllColumns: false,
  shownFile: "",
  progress: null,
  result: null,
  previous: null,
  sheet: 0,
  selected: null,
  resultSearch: "",
});

/** @type {State} */
export const state = {
  ...freshState(blankJob()),
  start: { version: "", settings: {}, upload_limit: 0, extensions: [], languages: [], colours: [], has_rack: false },
  step: "machine",
  announcement: "",
  isDragging: false,
  rack: null,
  rackSearch: "",
  rackShown: 0,
  newRemnant: blankSheet("rectangle"),
};

/** @type {((changes: Partial<State>) => void)[]} */
const listeners = [];

/** @param {(changes: Partial<State>) => void} listener */
export const onUpdate = (listener) => listeners.push(listener);

/**
 * Nothing in the state is changed in place, so what is the same object is unchanged.
 * @param {Partial<State>} changes
 */
export function update(changes) {
  Object.assign(state, changes);
  listeners.forEach((listener) => listener(changes));
}

/** A message of the page's own. @type {(cause: string, kind?: string) => Message} */
export const plain = (cause, kind = "page") => ({
  kind,
  serious: true,
  location: {},
  cause,
  advice: null,
  choices: [],
});
