const form = document.getElementById("filters");

function filter() {
  const chosen = [...form.querySelectorAll("select")].filter((each) => each.value);
  let shown = 0;
  for (const file of document.querySelectorAll(".file")) {
    const before = shown;
    for (const finding of file.querySelectorAll("article")) {
      finding.hidden = chosen.some((each) => finding.dataset[each.name] !== each.value);
      if (!finding.hidden) shown += 1;
    }
    file.hidden = shown === before;
  }
  form.querySelector("output").value = shown;
}

// The finding at the top of the window. It stays until the reader scrolls, so that lifting a
// filter leads back to it.
let anchor = null;

function firstInSight() {
  const edge = form.getBoundingClientRect().bottom;
  const isPast = (each) => !each.hidden && each.getBoundingClientRect().bottom > edge;
  const element = [...document.querySelectorAll("article, #variants, details")].find(isPast);
  return element && { element, top: element.getBoundingClientRect().top };
}

// Keep the anchor where it is on the screen or, if it is hidden, put the nearest finding there.
function filterInPlace() {
  if (anchor?.scrollY !== scrollY) anchor = scrollY > 0 ? firstInSight() : null;
  filter();
  if (!anchor) return;
  const shown = [...document.querySelectorAll("article")].filter((each) => !each.hidden);
  const follows = (each) =>
    anchor.element.compareDocumentPosition(each) & Node.DOCUMENT_POSITION_FOLLOWING;
  const element = anchor.element.hidden ? (shown.find(follows) ?? shown.at(-1)) : anchor.element;
  if (element) scrollBy(0, element.getBoundingClientRect().top - anchor.top);
  anchor.scrollY = scrollY;
}

if (form) {
  form.hidden = false;
  form.addEventListener("change", filterInPlace);
  addEventListener("pageshow", filter); // a browser may restore the choices
  filter();
}

addEventListener("beforeprint", () => {
  for (const word of document.querySelectorAll("details")) word.open = true;
});
