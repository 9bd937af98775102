// The controls, and the start.

/** Returns a list of scenarios to move to, each a test that the scenario must pass and its text. */
function scenarioMenu(label, key, choices) {
  const select = element("select", {name: key, onchange: () => choose("scenario", nearest(current().values, choices[select.selectedIndex][0]))});
  choices.forEach(([test, text]) => select.append(element("option", {selected: test(current())}, text)));
  return element("label", {}, label, select);
}

function scenarioMenus() {
  const {model} = current();
  const sampled = varied().filter(p => !page.parameters[p].grid);
  const menus = varied().filter(p => page.parameters[p].grid).map(p =>
    scenarioMenu(page.parameters[p].name, "parameter" + p, levels(p).map(value => [c => c.model === model && c.values[p] === value, number(value, 6)])));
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
  const byMetric = new Map();
  page.series.forEach((name, s) => {
    if (!byMetric.has(metricOf(name)) || placeOf(name) === placeOf(chosen)) byMetric.set(metricOf(name), s);
  });
  const places = page.series.flatMap((name, s) => (metricOf(name) === metricOf(chosen) ? [[s, placeOf(name)]] : []));
  const metrics = [...byMetric].sort(([a], [b]) => a.localeCompare(b, "en", {numeric: true})).map(([text, s]) => [s, text]);
  const where = menu("", "series", places);
  where.querySelector("select").name = "where";
  return [menu("metric", "series", metrics), where];
}

function draw() {
  const methodMenu = menu("method", "method", [["", "the surest"], ...methods().map(method => [method, method])]);
  document.getElementById("controls").replaceChildren(...scenarioMenus(), ...seriesMenus(), methodMenu);
  [drawPlan, drawNotes, drawNetwork, drawTime, drawCurve, drawHeat, drawSojourn, drawErrors, drawAnswers, drawCounts].forEach(part => part());
}

function complain(fault) {
  Object.assign(document.getElementById("fault"), {hidden: false, textContent: "The page could not be drawn in full: " + fault});
}

async function start() {
  page = await unpack(document.getElementById("data").textContent);
  state = firstState();
  document.title = page.study + " · Orthant";
  document.getElementById("title").textContent = page.study;
  document.getElementById("about").textContent = [
    counted(page.scenarios, "scenario") + (page.cases.length < page.scenarios ? `, of which an even spread of ${page.cases.length.toLocaleString("en")} is drawn` : ""),
    `finished ${page.finished.slice(0, 16).replace("T", " ")} UTC`,
    "run " + page.run,
    "Orthant " + page.engine,
  ].join(" · ");
  draw();
  let width = innerWidth;
  addEventListener("resize", () => {
    if (innerWidth !== width) draw();
    width = innerWidth;
  });
}

addEventListener("error", event => complain(event.message));
const started = start().catch(complain);
