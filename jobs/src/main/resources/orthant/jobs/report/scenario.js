// The sections about the current scenario.

const MOST_BARS = 14;

/** Says whom the chosen figure counts, if the scenario loses customers. */
function whomItCounts(answer) {
  const name = page.series[state.series];
  const loses = answer.figures.some(([s, , value]) => /^(abandon|loss)_probability$/.test(page.series[s].metric) && value > 0);
  if (!loses || !/^mean_(wait|sojourn)$|_(cdf|quantile)$|^service_level$/.test(name.metric)) return [];
  if (name.metric === "service_level") return ["This share is of all who arrive. Those who give up or are turned away count against it."];
  if (name.detail === "fate=served") return ["This figure is over those who complete. Others give up or are turned away."];
  return ["Those who give up count in this figure, and those turned away do not."
    + (name.metric === "wait_cdf" ? " It is not the service level, which is the share who start service in time." : "")];
}

/** Returns the figures end to end that a reader wants beside the chosen one, as one sentence. */
function otherFacts() {
  const clauses = ["mean_wait", "mean_sojourn", "abandon_probability", "loss_probability"]
    .map(metric => seriesOf(metric, null))
    .filter(s => s !== state.series && bestFigure(current(), s)?.value > 0)
    .map(s => [page.series[s], bestFigure(current(), s)])
    .map(([name, found]) => statement(name, (found.kind === KINDS[0] ? "" : "about ") + amountOf(name, found.value)));
  return clauses.length ? capital(listed(clauses)) + "." : null;
}

function busiest() {
  const {servers, loads, peaks, closed} = current().loads ?? {closed: true};
  const j = closed || loads.includes(null) ? undefined : highest(loads.map((_, i) => i).filter(i => servers[i] !== null), i => peaks[i] ?? loads[i]);
  if (j === undefined || (loads.length < 2 && !peaks.length)) return null;
  const name = model().stations[j];
  return `The ${loads.length > 1 ? "highest " : ""}load is ${loadText(loads[j])}, at ${name}${peaks.length ? `, and reaches ${loadText(peaks[j])} at the peak` : ""}.`;
}

/** Says the chosen figure in words, and what qualifies it, above the charts that show it. */
function drawScenario() {
  const isChosen = decision?.best && caseOf(decision.best) === current();
  const node = section("scenario", isChosen ? "The chosen plan in detail" : decision ? "Another plan in detail" : page.cases.length > 1 ? "This scenario" : "The answer");
  const [name, answer] = [page.series[state.series], answerOf(current(), state.series)];
  const found = figure(answer, state.series);
  const given = [...(page.models.length > 1 ? [model().name] : []), describe(current())].filter(Boolean).join(", ");
  const say = text => (decision ? fact : lead)(capital(text) + (given ? ` with ${given}.` : "."));
  if (found) {
    const limits = aims().filter(aim => aim.series === state.series).flatMap(aim => aim.limits);
    const wide = found.kind === KINDS[1] && found.upper - found.lower > 0.01 * Math.abs(found.value);
    const amount = wide ? scaleOf(name, found.value).suffixed(rangeOf(name, found).replace(/%$/, "")) : amountOf(name, found.value, limits);
    node.append(say(statement(name, (KINDS.indexOf(found.kind) > 2 ? "about " : "") + amount)));
  } else {
    node.append(say(isUnstable(current()) ? "the queue grows without end" : `there is no figure${name ? " for the " + labelOf(name) : ""}`));
  }
  const told = isChosen && aims().some(aim => aim.series === state.series);
  node.append(...[found && !told && worstPeriod(current(), state.series, isBetterHigh(name)), otherFacts(), busiest()].filter(Boolean).map(fact));
  if (!answer) return;
  if (answer.status !== "solved") node.append(warning(reason(answer)));
  if (found) node.append(note([found.kind === KINDS[0] ? "The figure is exact." : `By ${answer.method}: ${hasRange(found) ? `${ranged(name, found)}, ` : ""}${found.kind}.`, ...whomItCounts(answer)].join(" ")));
  node.append(...answer.notes.map(note));
}

/** By Little's law, a station holds the same share of a customer's time as it holds of the customers. */
function drawTime() {
  const answer = answerOf(current(), seriesOf("mean_number", null));
  const read = (metric, station) => figure(answer, seriesOf(metric, station));
  const [inside, stay] = [read("mean_number", null), read("mean_sojourn", null)];
  if (!inside?.value || !stay) return;
  const staying = page.series[seriesOf("mean_sojourn", null)];
  const each = stay.value / inside.value;
  const parts = page.series
    .map((name, s) => (name.metric === "mean_queue" && name.station !== null && name.customer_class === null ? [name.station, figure(answer, s)] : []))
    .filter(([station, queue]) => queue && read("mean_number", station))
    .map(([station, queue]) => ({station, waiting: queue.value * each, served: (read("mean_number", station).value - queue.value) * each}))
    .sort((a, b) => b.waiting + b.served - a.waiting - a.served);
  if (!parts.length) return;
  const node = section("time", "Where the time goes");
  const rows = [["station", "in service", "waiting", "kind"], ...parts.map(part => [part.station, part.served, part.waiting, stay.kind])];
  const rest = parts.length > MOST_BARS ? parts.splice(MOST_BARS - 1) : [];
  const total = key => rest.reduce((sum, part) => sum + part[key], 0);
  if (rest.length) parts.push({station: counted(rest.length, "other station"), waiting: total("waiting"), served: total("served")});
  const bars = (name, key, color) => ({
    type: "bar", name, color, stack: "time", barMaxWidth: 26,
    data: parts.map(part => ({value: part[key], tip: () => [part.station, `${name}: ${amountOf(staying, part[key])}`, percent(part[key] / stay.value) + " of the stay"]})),
  });
  chart(node, () => rows, {
    ...rowsOf(parts.map(part => part.station)),
    legend: legend(["in service", "waiting"]),
    xAxis: axis(`${unit() ? unit() + "s" : "time"} in one stay, over all visits`, true, {scale: false}),
    series: [bars("in service", "served", COLOURS[0]), bars("waiting", "waiting", COLOURS[1])],
  });
  node.append(note(`The mean stay is ${ranged(staying, stay)}${stay.kind === KINDS[0] ? "" : `, by ${answer.method}: ${stay.kind}`}.`
    + (model().links.some(link => link.way === "TASK") || current().loads?.traits.some(words => words.includes("kept")) ? " Tasks and kept servers overlap in time, so the bars need not add up to it." : "")));
}

const STATES = {working: COLOURS[0], setup: COLOURS[4], blocked: COLOURS[1], kept: COLOURS[3], down: COLOURS[5], idle: "#e0e4e9"};

/** Shows how each station's server time divides. The stations that are least idle come first. */
function drawShares() {
  const all = page.series.map((name, s) => ({name, s})).filter(({name}) => name.metric === "time_share" && name.customer_class === null);
  const answer = all.map(({s}) => [answerOf(current(), s), s]).find(([one, s]) => figure(one, s))?.[0];
  const cells = all.map(({name, s}) => ({name, state: detailOf(name), found: figure(answer, s)})).filter(({found}) => found);
  if (!cells.length) return;
  const cell = (station, wanted) => cells.find(one => one.name.station === station && one.state === wanted);
  const idle = station => cell(station, "idle")?.found.value ?? 0;
  const stations = distinct(cells.map(({name}) => name.station)).sort((a, b) => idle(a) - idle(b));
  const shown = stations.slice(0, MOST_BARS);
  const states = Object.keys(STATES).filter(wanted => cells.some(one => one.state === wanted && one.found.value > 0));
  const node = section("shares", "How the servers spend their time");
  chart(node, () => [["station", "state", ...FIGURE_COLUMNS], ...cells.map(one => [one.name.station, one.state, ...figureCells(one.found)])], {
    ...rowsOf(shown),
    legend: legend(states),
    xAxis: axis("share of server time", true, {min: 0, max: 1, tick: percent}),
    series: states.map(name => ({
      type: "bar", name, color: STATES[name], stack: "time", barMaxWidth: 26,
      data: shown.map(station => cell(station, name)).map(one => ({value: one?.found.value ?? 0, tip: () => (one ? [one.name.station, `${name}: ${ranged(one.name, one.found)}`] : [])})),
    })),
  });
  node.append(note(`By ${answer.method}: ${cells[0].found.kind}.` + (shown.length < stations.length ? ` These are the ${shown.length} least idle of ${stations.length} stations.` : "")));
}

const CURVES = {
  wait: {metrics: ["wait_cdf", "wait_quantile"], share: "share who wait no longer"},
  stay: {metrics: ["sojourn_cdf", "sojourn_quantile"], share: "share who have left by then"},
  "service level": {metrics: ["service_level"], share: "share who have started service by then"},
};

/** Returns the points of one method's distribution, from both its shares at times and its times at shares. */
function distribution(answer, curves) {
  return curves
    .map(([name, s]) => [name, figure(answer, s)])
    .filter(([, found]) => found)
    .map(([name, found]) => {
      const at = value => (name.metric.endsWith("_quantile") ? [value, name.point] : [name.point, value]);
      return {
        value: at(found.value),
        range: found.lower === null ? null : [...at(found.lower), ...at(found.upper)],
        tip: () => [`${answer.method} (${found.kind})`, capital(statement(name, ranged(name, found)))],
        row: () => [answer.method, keyOf(name), name.point, ...figureCells(found)],
      };
    })
    .sort((a, b) => a.value[0] - b.value[0]);
}

function drawDistribution() {
  const here = new Set(current().answers.flatMap(answer => answer.figures.map(row => row[0])));
  const of = curve => page.series.map((name, s) => [name, s]).filter(([name, s]) => here.has(s) && CURVES[curve].metrics.includes(name.metric));
  const kinds = Object.keys(CURVES).filter(curve => distinct(of(curve).map(([name]) => name.metric + name.point)).length > 1);
  if (!kinds.length) return;
  const isChosen = curve => CURVES[curve].metrics.includes(page.series[state.series].metric);
  const curve = among("curve", [...kinds.filter(isChosen), ...kinds]);
  const places = distinct(of(curve).map(([name]) => placeOf(name)));
  const place = among("place", [...places.filter(one => one === "end to end"), ...places]);
  const node = section("distribution", "Distribution", menu("", "curve", plain(kinds), curve), menu("", "place", plain(places), place));
  const curves = of(curve).filter(([name]) => placeOf(name) === place);
  const lines = current().answers.map(answer => [answer.method, distribution(answer, curves)]).filter(([, points]) => points.length);
  chart(node, () => [["method", "metric", "point", ...FIGURE_COLUMNS], ...lines.flatMap(([, points]) => points.map(point => point.row()))], {
    legend: legend(lines.map(([method]) => method)),
    xAxis: axis(unit() ? unit() + "s" : "time", true, {scale: false}),
    yAxis: axis(`${CURVES[curve].share}, ${place}`, false, {min: 0, max: 1, tick: percent}),
    series: lines.flatMap(([method, points]) => [
      {type: "line", name: method, color: colourOf(method), symbol: "circle", symbolSize: 6, lineStyle: {width: 1.5}, data: points},
      whiskers(method, colourOf(method), points.map(point => point.range).filter(Boolean)),
    ]),
  });
  node.append(note("Whiskers show each point's bounds or interval. The lines only join the points, which are those listed under outputs."));
}

function drawAnswers() {
  if (current().answers.length < 2) return;
  const name = page.series[state.series];
  const node = section("answers", "This scenario, by each method");
  const rows = current().answers.map(answer => {
    const found = figure(answer, state.series);
    const words = element("div", {}, answer.status + (answer.message ? ": " + answer.message : ""), ...answer.notes.map(note));
    return [answer.method, found ? element("div", {}, ranged(name, found), note(found.kind)) : "", words];
  });
  node.append(table(["method", name ? labelOf(name) : "", "outcome"], rows));
}
