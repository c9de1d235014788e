// Every page works without this script. It adds copying, a shortcut, and the total of a search.
"use strict";

for (const button of document.querySelectorAll("[data-copy]")) {
  const source = document.getElementById(button.dataset.copy);
  const label = button.textContent;
  button.hidden = false;
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(source.textContent);
      button.textContent = "Copied";
    } catch {
      // Browsers keep the clipboard from a plain HTTP page on another machine.
      source.closest("details")?.setAttribute("open", "");
      getSelection().selectAllChildren(source);
      button.textContent = "Selected: now copy it";
    }
    setTimeout(() => (button.textContent = label), 2000);
  });
}

for (const area of document.querySelectorAll("textarea")) {
  area.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      area.form.requestSubmit();
    }
  });
}

// On a narrow screen the controls would push the results out of sight.
for (const controls of document.querySelectorAll("[data-fold]")) {
  if (matchMedia("(max-width: 56rem)").matches && !controls.querySelector(".error")) {
    controls.open = false;
  }
}

async function loadTotal(total) {
  const leaving = new AbortController();
  addEventListener("pagehide", () => leaving.abort());
  const link = total.firstChild;
  total.textContent = "Counting the matches…";
  try {
    const response = await fetch(total.dataset.total, { signal: leaving.signal });
    const text = (await response.text()).trim();
    if (response.ok) {
      total.textContent = text;
      return;
    }
    const warning = Object.assign(document.createElement("p"), { className: "warning", textContent: `The total is not known. ${text}` });
    total.closest(".summary").before(warning);
  } catch {
    // The page was left or the server has stopped, and the link can try again.
  }
  total.replaceChildren(link);
}

document.querySelectorAll("[data-total]").forEach(loadTotal);
