// The theme gives some controls a name that differs from the words that they show, so a reader
// who uses speech input cannot call them. They are named by their own words instead.
"use strict";

for (const control of document.querySelectorAll("details.hide > summary, .search-button-field, .theme-switch-button")) {
  if (control.matches(".theme-switch-button")) {
    const purpose = { className: "visually-hidden", textContent: control.getAttribute("aria-label") };
    control.append(Object.assign(document.createElement("span"), purpose));
  }
  control.removeAttribute("aria-label");
}
