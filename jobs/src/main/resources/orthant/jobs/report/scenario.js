// The sections about the current scenario.

const MOST_BARS = 14;

/** Says whom the chosen figure counts, if the scenario loses customers. */
function whomItCounts(answer) {
  const name = page.series[state.series];
  const loses = answer.figures.some(([s, , value]) => /^(abandon|loss)_probability$/.test(page.series[s].metric) && value > 0);
  if (!loses || !/^mean_(wait|sojourn)$|_(cdf|quantile)$|^service_level$/.test(name.metric)) return [];
  if (name.metric === "service_level") return ["service_level is the share of all who arrive whose service starts in time. Those who give up or are turned away count against it."];
  if (name.served) return ["This figure is over those who complete. Others give up or are turned away."];
  return [`Customers are lost here. Those who give up count in ${name.metric}, and those turned away do not.`
    + (name.metric === "wait_cdf" ? " It is not the service level: see service_level." : "")];
}

/** Puts what qualifies the chosen figure above the charts that show it. */
function drawNotes() {
  const answer = answerOf(current(), state.series);
  const lines = answer ? [...(answer.status === "exhausted" ? [reason(answer)] : []), ...whomItCounts(answer), ...answer.notes] : [];
  const node = section("notes", answer ? `Notes on this scenario, by ${answer.method}` : "");
  node.hidden = !lines.length;
  node.append(...lines.map(note));
}

/** By Little's law, a station holds the same share of a customer's time as it holds of the customers. */
function drawTime() {
  const node = section("time", "Where the time goes");
  const answer = answerOf(current(), seriesOf("mean_number", null));
  const read = (metric, station) => figure(answer, seriesOf(metric, station));
  const [inside, stay] = [read("mean_number", null), read("mean_sojourn", null)];
  if (!inside?.value || !stay) return node.append(empty(answer?.figures.length ? `${answer.method} gives no times by station.` : reason(answer)));
  const each = stay.value / inside.value;
  const parts = page.series
    .map((name, s) => (name.metric === "mean_queue" && name.station !== null && name.customer_class === null ? [name.station, figure(answer, s)] : []))
    .filter(([station, queue]) => queue && read("mean_number", station))
    .map(([station, queue]) => ({station, waiting: queue.value * each, served: (read("mean_number", station).value - queue.value) * each}))
    .sort((a, b) => b.waiting + b.served - a.waiting - a.served);
  const rest = parts.length > MOST_BARS ? parts.splice(MOST_BARS - 1) : [];
  const total = key => rest.reduce((sum, part) => sum + part[key], 0);
  if (rest.length) parts.push({station: counted(rest.length, "other station"), waiting: total("waiting"), served: total("served")});
  const bars = (name, key, color) => ({
    type: "bar", name, color, stack: "time", barMaxWidth: 26,
    data: parts.map(part => ({value: part[key], tip: () => [part.station, `${name}: ${number(part[key])}`, percent(part[key] / stay.value) + " of the stay"]})),
  });
  chart(node, {
    legend: legend(["in service", "waiting"]),
    grid: {left: 12, right: 20, top: 30, bottom: 26, containLabel: true},
    xAxis: axis(`${unit() ? unit() + "s" : "time"} per customer, over all visits`, true, {scale: false}),
    yAxis: {type: "category", inverse: true, data: parts.map(part => clipped(part.station, 22)), axisTick: {show: false}, axisLabel: {interval: 0}},
    series: [bars("in service", "served", COLOURS[0]), bars("waiting", "waiting", COLOURS[1])],
  });
  node.append(note(`The mean stay is ${ranged(stay)}, by ${answer.method}${stay.kind === KINDS[0] ? "" : ": " + stay.kind}.`));
}

/** Returns the points of one method's distribution, from both its shares at times and its times at shares. */
function distribution(answer, curves) {
  return curves
    .map(([name, s]) => [name, figure(answer, s)])
    .filter(([, found]) => found)
    .map(([name, found]) => {
      const at = value => (name.metric === "sojourn_cdf" ? [name.point, value] : [value, name.point]);
      return {
        value: at(found.value),
        range: found.lower === null ? null : [...at(found.lower), ...at(found.upper)],
        tip: () => [`${answer.method} (${found.kind})`, `${metricOf(name)} = ${ranged(found)}`],
      };
    })
    .sort((a, b) => a.value[0] - b.value[0]);
}

function drawSojourn() {
  const here = new Set(current().answers.flatMap(answer => answer.figures.map(row => row[0])));
  const all = page.series.map((name, s) => [name, s]).filter(([name]) => /^sojourn_(cdf|quantile)$/.test(name.metric));
  const places = distinct(all.filter(([, s]) => here.has(s)).map(([name]) => placeOf(name)));
  if (places.length && !places.includes(state.place)) state.place = places[0];
  const node = section("sojourn", "Sojourn distribution", places.length > 1 ? menu("", "place", places.map(place => [place, place])) : null);
  if (!places.length) {
    return node.append(empty(all.length ? "No method gives a distribution for this scenario." : "To draw it, list times or quantiles under outputs, and use a method that gives them."));
  }
  const curves = all.filter(([name]) => placeOf(name) === state.place);
  const lines = current().answers.map(answer => [answer.method, distribution(answer, curves)]).filter(([, points]) => points.length);
  chart(node, {
    legend: legend(lines.map(([method]) => method)),
    xAxis: axis(unit() ? unit() + "s" : "time", true, {scale: false}),
    yAxis: axis("share done by then", false, {min: 0, max: 1}),
    series: lines.flatMap(([method, points]) => [
      {type: "line", name: method, color: colourOf(method), symbol: "circle", symbolSize: 6, lineStyle: {width: 1.5}, data: points},
      whiskers(method, colourOf(method), points.map(point => point.range).filter(Boolean)),
    ]),
  });
  node.append(note("Whiskers show each point's bounds or interval. The lines only join the points."));
}

function drawAnswers() {
  const node = section("answers", "This scenario, by each method");
  const rows = current().answers.map(answer => {
    const found = figure(answer, state.series);
    const words = element("div", {}, answer.status + (answer.message ? ": " + answer.message : ""), ...answer.notes.map(note));
    return [answer.method, found ? element("div", {}, ranged(found), note(found.kind)) : "", words];
  });
  node.append(table(["method", page.series.length ? titleOf(state.series) : "", "outcome"], rows));
}
