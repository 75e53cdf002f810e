// Keeps a trial's page up to date, and says so plainly when it cannot. Pages work without it.
"use strict";

const unattended = { headers: { "Titrate-Unattended": "true" }, cache: "no-store" };
const EVERY = 2000;
const PATIENCE = 15000;

async function read(address) {
  const answer = await fetch(address, { ...unattended, signal: AbortSignal.timeout(PATIENCE) });
  if (!answer.ok || answer.redirected) {
    throw new Error(answer.status === 401 ? "You have been signed out." : "");
  }
  return answer.text();
}

function replace(fresh) {
  const old = document.getElementById("trial");
  const focused = old.contains(document.activeElement) ? document.activeElement : null;
  const opened = [...old.querySelectorAll("details[open][id]")].map((part) => part.id);
  const notice = old.querySelector(".notice.done");
  // Whatever is being typed into a filter stays as it is.
  for (const form of old.querySelectorAll("form[id]")) {
    fresh.querySelector("#" + form.id)?.replaceWith(form);
  }
  if (notice) {
    fresh.querySelector("main").prepend(notice);
  }
  old.replaceWith(fresh);
  opened.forEach((id) => document.getElementById(id)?.setAttribute("open", ""));
  const twin = [...fresh.querySelectorAll("a")].find((link) => link.href === focused?.href);
  (focused?.isConnected ? focused : twin)?.focus({ preventScroll: true });
}

async function follow() {
  const trial = document.getElementById("trial");
  const stale = document.getElementById("stale");
  try {
    if (!document.hidden && (await read(trial.dataset.follow)) !== trial.dataset.change) {
      const page = new DOMParser().parseFromString(await read(location.href), "text/html");
      replace(page.getElementById("trial"));
      const advice = document.querySelector(".advice .sentence")?.textContent ?? "";
      document.getElementById("spoken").textContent = "The trial has changed. " + advice;
    }
    stale.hidden = stale.hidden || !document.hidden;
  } catch (fault) {
    const why = fault.name === "Error" && fault.message ? fault.message : "The server is not answering.";
    stale.textContent = "This page may be out of date. " + why + " Reload it before you act on it.";
    stale.hidden = false;
  }
  setTimeout(follow, EVERY);
}

if (document.getElementById("trial")?.dataset.change) {
  setTimeout(follow, EVERY);
}

// Back from the identity provider, the form that was being signed is sent again.
document.querySelector("#resubmit form")?.submit();
