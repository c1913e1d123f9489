// The twin's API. The token lasts as long as the tab, and travels in a header only.

const tokenKey = "farmtwin-token";
const unreachable = "The twin does not answer. Is 'farmtwin serve' still running?";

export const events = new EventTarget();
export const setToken = token => sessionStorage.setItem(tokenKey, token);

/** A route under /api/v1 from its parts, which may be any text. Empty parameters are left out. */
export function route(parts, query = {}) {
  const pairs = Object.entries(query).flatMap(([name, value]) => [value].flat().map(one => [name, one]));
  const search = new URLSearchParams(pairs.filter(([, value]) => value != null && value !== ""));
  return `api/v1/${parts.map(encodeURIComponent).join("/")}${search.size ? `?${search}` : ""}`;
}

function authorization() {
  const token = sessionStorage.getItem(tokenKey);
  return token ? { Authorization: `Bearer ${token}` } : {};
}

function refusal(status, body) {
  if (status === 401) {
    events.dispatchEvent(new Event("locked"));
  }
  let detail = `The twin answered ${status}.`;
  try {
    detail = JSON.parse(body).detail ?? detail;
  } catch {
    // A proxy's answer is no problem document.
  }
  return new Error(detail);
}

async function call(url, { headers, ...options } = {}) {
  const response = await fetch(url, { ...options, headers: { ...authorization(), ...headers } }).catch(() =>
    Promise.reject(new Error(unreachable)),
  );
  return response.ok ? response : Promise.reject(refusal(response.status, await response.text()));
}

export const get = async url => (await call(url)).json();

/** @param body Text is sent as it is, and anything else as JSON. Without one there is none. */
async function send(method, url, body) {
  const [type, content] = typeof body === "string" ? ["text/plain", body] : ["application/json", JSON.stringify(body)];
  const response = await call(url, { method, body: content, headers: body == null ? {} : { "Content-Type": type } });
  return response.status === 204 ? null : response.json();
}

export const post = (url, body) => send("POST", url, body);
export const patch = (url, body) => send("PATCH", url, body);
export const remove = (url, body) => send("DELETE", url, body);

export async function download(url, name) {
  const href = URL.createObjectURL(await (await call(url)).blob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Only the older kind of request tells how much has been sent. */
export const upload = (url, form, onProgress) =>
  new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", url);
    Object.entries(authorization()).forEach(header => request.setRequestHeader(...header));
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    request.onerror = () => reject(new Error(unreachable));
    request.onload = () =>
      request.status < 300
        ? resolve(JSON.parse(request.responseText))
        : reject(refusal(request.status, request.responseText));
    request.send(form);
  });

/** Gives each server-sent event until the stream ends. EventSource could not send the token. */
export async function* changes(signal) {
  const reader = (await call(route(["changes"]), { signal })).body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = "", chunk; !(chunk = await reader.read()).done;) {
    const blocks = (rest + chunk.value).split("\n\n");
    rest = blocks.pop();
    yield* blocks.map(block => JSON.parse(block.match(/^data: (.*)$/m)[1]));
  }
}
