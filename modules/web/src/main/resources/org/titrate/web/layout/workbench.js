
// The design workbench's forms are long, so what is typed into one is guarded: typing keeps the
// session alive, a form is not sent into a session that has ended, and leaving it asks first.
for (const form of document.querySelectorAll("form[data-draft]")) {
  let unsaved = false;
  let checkedAt = Date.now();
  let signedIn = true;
  const checkIsDue = () => Date.now() - checkedAt > 60000;

  const checkSession = async () => {
    checkedAt = Date.now();
    const answer = await fetch("/account", { signal: AbortSignal.timeout(PATIENCE) }).catch(() => null);
    signedIn = Boolean(answer?.ok && !answer.redirected);
    if (signedIn) {
      // Signing in again changes the token that the form must send.
      const page = new DOMParser().parseFromString(await answer.text(), "text/html");
      form.elements.csrf.value = page.querySelector("[name=csrf]").value;
    }
    const stale = document.getElementById("stale");
    stale.textContent = "Not saved: you are signed out, or the server is not answering. Keep this page open, sign in from another tab, then save again.";
    stale.hidden = signedIn;
  };

  form.addEventListener("input", () => {
    unsaved = true;
    if (checkIsDue()) {
      checkSession();
    }
  });
  form.addEventListener("submit", async (event) => {
    if (signedIn && !checkIsDue()) {
      unsaved = false;
      return;
    }
    event.preventDefault();
    await checkSession();
    if (signedIn) {
      form.requestSubmit(event.submitter);
    }
  });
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
