// The controls, and the start.

/** Returns a list of scenarios to move to, each a test that the scenario must pass and its text. */
function scenarioMenu(label, key, choices) {
  const select = element("select", {name: key, onchange: () => choose("scenario", nearest(current().values, choices[select.selectedIndex][0]))});
  choices.forEach(([test, text]) => select.append(element("option", {selected: test(current())}, text)));
  return element("label", {}, label, select);
}

function scenarioMenus() {
  const here = current().model;
  const sampled = varied().filter(p => !page.parameters[p].grid);
  const menus = varied().filter(p => page.parameters[p].grid).map(p =>
    scenarioMenu(nameOf(p), "p." + nameOf(p), levels(p).map(value => [c => c.model === here && c.values[p] === value, valueText(nameOf(p), value)])));
  if (sampled.length) {
    const rows = slice(...sampled).sort((a, b) => a.values[sampled[0]] - b.values[sampled[0]]);
    menus.push(scenarioMenu("scenario", "row", rows.map(row => [c => c === row, describe(row, sampled)])));
  }
  if (page.models.length > 1) menus.unshift(scenarioMenu("model", "model", page.models.map(({name}, m) => [c => c.model === m, name])));
  return menus;
}

/** Returns two menus, for the metric and for its place. A new metric keeps the place if it can. */
function seriesMenus() {
  if (!page.series.length) return [];
  const chosen = page.series[state.series];
  const kind = name => name.metric + name.point;
  const byMetric = new Map();
  page.series.forEach((name, s) => {
    if (!byMetric.has(kind(name)) || placeOf(name) === placeOf(chosen)) byMetric.set(kind(name), s);
  });
  const places = page.series.flatMap((name, s) => (kind(name) === kind(chosen) ? [[s, placeOf(name)]] : []));
  const order = (a, b) => a.metric.localeCompare(b.metric) || a.point - b.point;
  const metrics = [...byMetric.values()].sort((a, b) => order(page.series[a], page.series[b])).map(s => [s, metricOf(page.series[s])]);
  const where = menu("where", "series", places);
  if (where) where.querySelector("select").name = "where";
  return [menu("figure", "series", metrics), where];
}

function drawControls() {
  const methodMenu = methods().length > 1 ? menu("method", "method", [["", "the surest"], ...plain(methods())]) : null;
  const controls = current() ? [...scenarioMenus(), ...seriesMenus(), methodMenu].filter(Boolean) : [];
  Object.assign(document.getElementById("controls"), {hidden: !controls.length}).replaceChildren(...controls);
}

function draw() {
  const top = scrollY;
  // The page keeps its height while it is empty, so that it stays where the reader scrolled to.
  document.body.style.minHeight = document.body.offsetHeight + "px";
  clearSections();
  Object.assign(document.getElementById("stale"), {hidden: !state.stale, textContent: state.stale});
  drawControls();
  const parts = [
    ...(decision ? [drawDecision, drawDraws, drawRoster, drawPlans] : []),
    ...(page.ranking ? [drawRanking] : []),
    ...(page.fit ? [drawVerdict, drawCheck, drawCheckedHours] : current() ? [drawScenario] : []),
    ...(current() ? [drawDay, drawNetwork, drawTime, drawShares, drawDistribution, drawCurve, drawHeat, drawErrors, drawAnswers, drawCounts] : []),
  ];
  parts.forEach(part => part());
  document.body.style.minHeight = "";
  scrollTo(scrollX, top);
}

function complain(fault) {
  Object.assign(document.getElementById("fault"), {hidden: false, textContent: "The page could not be drawn in full: " + fault});
}

function follow() {
  state = stateFromAddress();
  draw();
}

async function start() {
  page = await unpack(document.getElementById("data").textContent);
  Object.assign(page, page.findings);
  decision = page.plan && readDecision(page.plan);
  document.title = page.study + " · Orthant";
  document.getElementById("title").textContent = page.study;
  const thinned = page.cases.length < page.scenarios ? `, of which ${number(page.cases.length)} are drawn` : "";
  document.getElementById("about").textContent = [
    ...(page.scenarios > 1 ? [counted(page.scenarios, "scenario") + thinned] : []),
    ...(page.run ? [`finished ${page.run.finished.slice(0, 16).replace("T", " ")} UTC`, "run " + page.run.id] : []),
    "Orthant " + (page.run?.engine ?? "report"),
  ].join(" · ");
  follow();
  addEventListener("hashchange", follow);
  let width = innerWidth;
  addEventListener("resize", () => {
    if (innerWidth === width || matchMedia("print").matches) return;
    width = innerWidth;
    draw();
  });
}

addEventListener("error", event => complain(event.message));
addEventListener("unhandledrejection", event => complain(event.reason));
const started = start();
