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

if (form) {
  form.hidden = false;
  form.addEventListener("change", filter);
  addEventListener("pageshow", filter); // a browser may restore the choices
  filter();
}

addEventListener("beforeprint", () => {
  for (const word of document.querySelectorAll("details")) word.open = true;
});
