// The service's messages, which come in English and SI, in the reader's language and units.

import { sendUnseen } from "../api/client.js";
import { el, fill } from "../ui/dom.js";
import { language, units, wording } from "./language.js";

const MOST_AT_ONCE = 100;
const MOST_KEPT = 5000;
const known = new Map();
let waiting = [];

const keyOf = (text) => `${language} ${units} ${text}`;

function show(span, text, lang) {
  span.lang = lang;
  const parts = text.split("`").map((part, at) => (at % 2 ? el("code", part) : part));
  return fill(span, parts);
}

/** A span that holds the English until the service has worded it. `Names` become code. */
export function said(text) {
  const span = el("span");
  const worded = known.get(keyOf(text));
  if (worded) return show(span, worded, worded === text ? "en" : language);
  if (language !== "en" || units !== "si") {
    if (!waiting.length) queueMicrotask(wordWaiting);
    waiting.push([span, text]);
  }
  return show(span, text, "en");
}

async function wordWaiting() {
  const [spans, query, lang, prefix] = [waiting, wording(), language, keyOf("")];
  waiting = [];
  if (known.size > MOST_KEPT) known.clear();
  const all = [...new Set(spans.map(([, text]) => text))];
  for (let at = 0; at < all.length; at += MOST_AT_ONCE) {
    const texts = all.slice(at, at + MOST_AT_ONCE);
    const answer = await sendUnseen({ path: "/v1/texts", query, json: { texts } });
    answer?.texts.forEach((worded, index) => known.set(prefix + texts[index], worded));
  }
  for (const [span, text] of spans) {
    const worded = known.get(prefix + text) ?? text;
    if (worded !== text) show(span, worded, lang);
  }
}
