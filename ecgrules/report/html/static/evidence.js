// Choosing a condition marks its evidence on the strip. The report and the workbench share this.

/**
 * @param {Element} window_
 * @param {HTMLElement} button
 */
function mark(window_, button) {
  const chosen = button.ariaPressed !== "true";
  for (const other of window_.querySelectorAll("[aria-pressed=true]")) other.ariaPressed = "false";
  button.ariaPressed = String(chosen);
  for (const marks of window_.querySelectorAll("[data-marks]")) {
    const wanted = marks.getAttribute("data-marks") === button.dataset.evidence;
    marks.classList.toggle("shown", chosen && wanted);
  }
  button.dispatchEvent(new Event("marked", { bubbles: true }));
}

/**
 * A condition on a conclusion has no evidence of its own, so it leads to the rule behind it.
 * @param {Element} window_
 * @param {HTMLElement} button
 */
function follow(window_, button) {
  const selector = `details[data-then="${CSS.escape(button.dataset.conclusion ?? "")}"]`;
  const rule = button.closest(".trace")?.querySelector(selector) ?? window_.querySelector(selector);
  if (rule instanceof HTMLDetailsElement) {
    rule.open = true;
    rule.querySelector("summary")?.focus({ preventScroll: true });
    rule.scrollIntoView({ block: "nearest" });
    rule.animate({ backgroundColor: ["#fff3c4", "transparent"] }, 1200);
  } else {
    button.dispatchEvent(new Event("unfired", { bubbles: true }));
  }
}

document.addEventListener("click", ({ target }) => {
  const button = target instanceof Element ? target.closest("button") : null;
  const window_ = button?.closest(".window");
  if (!button || !window_) return;
  if (button.dataset.evidence) mark(window_, button);
  else if (button.dataset.conclusion) follow(window_, button);
});
