// Numbers in and out.

import { t } from "./language.js";

export const NONE = "–";
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** What a Japanese keyboard types, as ASCII. Not NFKC, which would turn 10² into 102. */
export function halfWidth(text) {
  return text
    .replace(/[！-～]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) - 0xfee0))
    .replace(/[−–‐ー]/g, "-")
    .replaceAll("。", ".")
    .replaceAll("、", ",")
    .trim();
}

/** Gives `{value}` or `{error}`. A comma is never guessed at: 1,200 has two readings. */
export function readNumber(typed) {
  const text = halfWidth(typed);
  if (text.includes(",")) {
    return { error: t("Use no commas: write 1200, or 1.5 with a decimal point.") };
  }
  if (!NUMBER.test(text) || !Number.isFinite(Number(text))) {
    return { error: t("Enter a number, without its unit.") };
  }
  return { value: Number(text) };
}

export function fixed(value, decimals = 1) {
  if (value == null) return NONE;
  const text = value.toFixed(decimals);
  return Number(text) === 0 ? text.replace("-", "") : text.replace("-", "−");
}

/** Four significant figures, or all the digits of a larger number. */
export function significant(value) {
  if (value == null) return NONE;
  const rounded = Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4));
  return String(rounded).replace(/^-/, "−");
}

/** A force or a moment. Small ones, as of model tests, keep their figures. */
export const force = (value) => (value && Math.abs(value) < 10 ? significant(value) : fixed(value));

// As on the sheets: to three places, but one on the wrong side of 1 never reads 1.000.
export const utilisation = (value) => fixed(value > 1 ? Math.max(value, 1.001) : value, 3);
export const margin = (value) => fixed(value < 1 ? Math.min(value, 0.999) : value, 3);

export const percent = (share) => (share == null ? NONE : `${fixed(share * 100)} %`);

/** A fitted probability is never certain. */
export function chance(share) {
  if (share < 0.01) return "< 1 %";
  return share > 0.99 ? "> 99 %" : `${fixed(share * 100, 0)} %`;
}
