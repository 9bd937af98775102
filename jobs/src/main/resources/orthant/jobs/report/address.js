// The reader's choices, and the address that keeps them. It holds names and values, so a bookmark outlives a change to the study.

/** Choices that a section checks for itself, against what it can show. */
const FREE_CHOICES = ["x", "y", "station", "curve", "place", "errors", "target", "input"];

function usualState() {
  const scenario = nearest(page.parameters.map(p => p.start), c => c.answers.some(answer => answer.figures.length > 0));
  const has = s => s >= 0 && page.cases[scenario]?.answers.some(answer => figure(answer, s));
  const serviceLevel = page.series.findIndex(s => s.metric === "service_level" && s.station === null && s.customer_class === null && s.point > 0);
  const losing = ["abandon_probability", "loss_probability"].some(metric => has(seriesOf(metric, null)));
  const series = [...aims().map(aim => aim.series), losing ? serviceLevel : -1, seriesOf("mean_sojourn", null)].find(has) ?? 0;
  return {scenario, series, method: "", log: false, stale: ""};
}

/** Returns the state that the address names. What the page does not hold is replaced, and `stale` says so. */
function stateFromAddress() {
  const asked = new URLSearchParams(location.hash.slice(1));
  const found = usualState();
  const missing = [];
  const look = (key, names) => {
    const position = names.indexOf(asked.get(key));
    if (asked.has(key) && position < 0) missing.push(`the ${key} ${asked.get(key)}`);
    return position;
  };
  const [m, series, method] = [look("model", page.models.map(({name}) => name)), look("metric", page.series.map(keyOf)), look("method", methods())];
  const given = [...asked].filter(([key]) => key.startsWith("p.")).map(([key, text]) => [key.slice(2), Number(text)]);
  const usual = page.cases[found.scenario];
  if (usual && (given.length || m >= 0)) {
    const values = page.parameters.map(({name}, p) => given.find(([key, value]) => key === name && Number.isFinite(value))?.[1] ?? usual.values[p]);
    found.scenario = nearest(values, c => c.model === (m >= 0 ? m : usual.model));
    const held = ([key, value]) => page.cases[found.scenario].values[page.parameters.findIndex(({name}) => name === key)] === value;
    missing.push(...given.filter(entry => !held(entry)).map(([key, value]) => (Number.isFinite(value) ? setting(key, value) : key)));
  }
  if (asked.has("scenario")) missing.push("a scenario by its position");
  FREE_CHOICES.filter(key => asked.has(key)).forEach(key => (found[key] = asked.get(key)));
  return {
    ...found,
    series: series >= 0 ? series : found.series,
    method: method >= 0 ? methods()[method] : "",
    log: asked.get("log") === "true",
    stale: missing.length ? `The address asks for ${listed(missing)}, which this report does not hold. The nearest view is shown.` : "",
  };
}

function address() {
  const entries = [
    ["model", page.models.length > 1 ? model().name : null],
    ...page.parameters.map(({name}, p) => ["p." + name, current()?.values[p]]),
    ["metric", page.series.length ? keyOf(page.series[state.series]) : null],
    ["method", state.method || null],
    ["log", state.log || null],
    ...FREE_CHOICES.map(key => [key, state[key]]),
  ];
  return "#" + new URLSearchParams(entries.filter(([, value]) => value !== null && value !== undefined));
}

function choose(key, value) {
  const focused = document.activeElement?.name;
  Object.assign(state, {[key]: value, stale: ""});
  history.replaceState(null, "", address());
  draw();
  if (focused) document.getElementsByName(focused)[0]?.focus({preventScroll: true});
}
