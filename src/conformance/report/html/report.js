// Folding and filtering. Without this script the page shows everything.
"use strict";

const form = document.getElementById("filter");
const clauses = [...document.querySelectorAll("tbody")];

function fold(clause, isClosed) {
  clause.classList.toggle("closed", isClosed);
  clause.querySelector("button").setAttribute("aria-expanded", String(!isClosed));
}

function filter() {
  const words = form.elements.words.value.toLowerCase().split(/\s+/).filter(Boolean);
  const classes = [form.elements.standing.value, form.elements.failing.checked && "failing"].filter(Boolean);
  const isFiltered = words.length + classes.length > 0;
  for (const clause of clauses) {
    const heading = clause.querySelector("button").textContent.toLowerCase();
    const unmet = words.filter((word) => !heading.includes(word));
    const cases = [...clause.querySelectorAll(".case")];
    for (const row of cases) {
      const text = unmet.length > 0 ? row.textContent.toLowerCase() : "";
      row.hidden = !classes.every((name) => row.classList.contains(name)) || !unmet.every((word) => text.includes(word));
    }
    const isWhole = unmet.length + classes.length === 0;
    clause.hidden = !isWhole && cases.every((row) => row.hidden);
    fold(clause, !isFiltered);
  }
  for (const section of document.querySelectorAll("section")) {
    section.hidden = isFiltered && !section.querySelector("tbody:not([hidden])");
  }
  document.getElementById("nothing").hidden = !isFiltered || clauses.some((clause) => !clause.hidden);
}

function followLink() {
  const clause = clauses.find((each) => "#" + each.id === location.hash);
  if (clause) {
    fold(clause, false);
    clause.scrollIntoView();
  }
}

for (const clause of clauses) {
  clause.querySelector(".clause").addEventListener("click", () => fold(clause, !clause.classList.contains("closed")));
  // A clause's simplest failure comes first, and is ready to read.
  clause.querySelector(".failing details")?.setAttribute("open", "");
}
form.addEventListener("input", filter);
form.addEventListener("submit", (event) => event.preventDefault());
window.addEventListener("hashchange", followLink);
form.hidden = false;
filter();
followLink();
