// A call as a curl command for a POSIX shell.

import { JSON_TYPE, methodOf, urlOf } from "./client.js";
import { currentKey } from "./key.js";

const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

// Unquoted, a comma or a semicolon in a file's name means something to curl.
const formPart = ([name, value]) =>
  value instanceof File
    ? `-F ${quoted(`${name}=@"./${value.name.replace(/["\\]/g, "\\$&")}"`)}`
    : `--form-string ${quoted(`${name}=${value}`)}`;

export function asCurl(call) {
  const method = methodOf(call);
  const verb = method === "GET" ? "" : `-X ${method} `;
  return [
    `curl ${verb}${quoted(urlOf(call))}`,
    currentKey() && '-H "Authorization: Bearer $RC_API_KEY"',
    call.accept && `-H ${quoted(`Accept: ${call.accept}`)}`,
    call.json && `-H ${quoted(`Content-Type: ${JSON_TYPE}`)}`,
    call.json && `--data-binary ${quoted(JSON.stringify(call.json))}`,
    call.file && "-H 'Content-Type: application/octet-stream'",
    call.file && `--data-binary ${quoted(`@./${call.file.name}`)}`,
    ...(call.form ?? []).map(formPart),
    call.saveAs && `-o ${quoted(`./${call.saveAs}`)}`,
  ]
    .filter(Boolean)
    .join(" \\\n  ");
}
