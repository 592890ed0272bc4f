// Calls the service. A call is plain data, so that it can be repeated and shown as curl:
// {path, method, query, json, file, form, accept, saveAs}. A form is a list of [name, file or text].

import { t, wording } from "../text/language.js";
import { askForKey, currentKey } from "./key.js";
import { ownError, Problem } from "./problem.js";

export const JSON_TYPE = "application/json";
export const SVG = "image/svg+xml";
export const HTML = "text/html";
export const TABLE_TYPES = {
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  csv: "text/csv",
};
const BUSY_RETRIES = 3;
const LONGEST_WAIT_S = 10;
const CALLS_KEPT = 30;

/** The latest of each kind of call, newest first. */
export let recentCalls = [];

export const methodOf = (call) =>
  call.method ?? (call.json || call.file || call.form ? "POST" : "GET");

/** The call, for an answer in the chosen language and units. Plots and sheets always are. */
export const worded = (call) => ({ ...call, query: { ...call.query, ...wording() } });

/** A template tag that encodes each value as one segment of a path. */
export function path(parts, ...names) {
  // A browser resolves these, even when encoded, and would call another route.
  if (names.some((name) => name === "." || name === "..")) {
    throw new Problem([ownError(t("A browser cannot address a name that is only dots."))]);
  }
  return String.raw(parts, ...names.map(encodeURIComponent));
}

/** Relative to the page, so that the service can sit under a proxy's prefix. */
export function urlOf(call) {
  const url = new URL(`.${call.path}`, document.baseURI);
  for (const [name, value] of Object.entries(call.query ?? {})) {
    for (const each of [value ?? []].flat()) url.searchParams.append(name, each);
  }
  return url.href;
}

export const asSent = (call) =>
  [SVG, HTML].includes(call.accept) && !("units" in (call.query ?? {})) ? worded(call) : call;

/** Gives parsed JSON, an SVG's text, or else a Blob. Throws a Problem. */
export async function send(asked, signal) {
  const call = asSent(asked);
  remember(call);
  try {
    const response = await answerTo(call, signal);
    if (response.status === 204) return null;
    if (!call.accept) return await response.json();
    return await (call.accept === SVG ? response.text() : response.blob());
  } catch (error) {
    if (error instanceof Problem || signal?.aborted) throw error;
    throw new Problem([ownError(t("The service did not answer. Check that it is running."))]);
  }
}

/** JSON that the page can do without: null on any failure, and not listed among the calls. */
export const sendUnseen = (call) =>
  fetch(urlOf(call), requestOf(call, currentKey()))
    .then((response) => (response.ok ? response.json() : null))
    .catch(() => null);

/** Every item of a paged list. */
export async function allItems(listPath) {
  const items = [];
  let cursor = null;
  do {
    const page = await send({ path: listPath, query: { limit: 1000, cursor } });
    items.push(...page.items);
    cursor = page.next_cursor;
  } while (cursor);
  return items;
}

async function answerTo(call, signal) {
  for (let retries = 0; ;) {
    const key = currentKey();
    const response = await fetch(urlOf(call), { ...requestOf(call, key), signal });
    if (response.ok) return response;
    const problem = await problemOf(response);
    const wait = response.headers.get("Retry-After");
    if (response.status === 503 && wait && retries++ < BUSY_RETRIES) {
      const seconds = Math.min(Number(wait) || 1, LONGEST_WAIT_S);
      await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
    } else if (!(await askForKey(problem, key))) {
      throw problem;
    }
  }
}

function requestOf(call, key) {
  const headers = { Accept: call.accept ?? JSON_TYPE };
  if (key) headers.Authorization = `Bearer ${key}`;
  if (call.json) headers["Content-Type"] = JSON_TYPE;
  if (call.file) headers["Content-Type"] = "application/octet-stream";
  const body = call.json ? JSON.stringify(call.json) : (call.file ?? formOf(call.form));
  return { method: methodOf(call), headers, body, cache: "no-store" };
}

function formOf(parts) {
  if (!parts) return undefined;
  const form = new FormData();
  for (const [name, value] of parts) form.append(name, value);
  return form;
}

async function problemOf(response) {
  const { status } = response;
  const body = await response.json().catch(() => null);
  if (body?.errors?.length) return new Problem(body.errors, status, body.unread);
  if (typeof body?.detail === "string") return new Problem([{ message: body.detail }], status);
  return new Problem(
    [ownError(t("The service answered with status {status}.", { status }))],
    status,
  );
}

function remember(call) {
  const kind = (each) => `${methodOf(each)} ${urlOf(each)} ${each.accept}`;
  const others = recentCalls.filter((each) => kind(each) !== kind(call));
  recentCalls = [call, ...others].slice(0, CALLS_KEPT);
}
