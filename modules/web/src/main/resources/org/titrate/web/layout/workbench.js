
// In the design workbench, leaving a form with unsaved answers asks first.
for (const form of document.querySelectorAll("form[data-draft]")) {
  let unsaved = false;
  form.addEventListener("input", () => (unsaved = true));
  form.addEventListener("submit", () => (unsaved = false));
  window.addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
}

// A running simulation's progress is kept up to date, and its results are shown when it ends.
async function followProgress() {
  const stale = document.getElementById("stale");
  try {
    const page = new DOMParser().parseFromString(await read(location.href), "text/html");
    const fresh = page.getElementById("progress");
    if (!fresh) {
      location.reload();
      return;
    }
    document.getElementById("progress").replaceWith(fresh);
    stale.hidden = true;
  } catch {
    stale.textContent = "The progress shown may be out of date. Reload the page.";
    stale.hidden = false;
  }
  setTimeout(followProgress, 1000);
}

if (document.getElementById("progress")) {
  setTimeout(followProgress, 500);
}
