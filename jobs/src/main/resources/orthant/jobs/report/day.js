// Demand, staff and service through the day, or through another cycle.

const hasClock = cycle => cycle.labels.length === cycle.arrivals.length;

/** Returns the start of a period, which counts from 0: by the clock, or else from the cycle's start. */
function elapsed(cycle, p) {
  const {period_length, labels, arrivals} = cycle;
  if (hasClock(cycle)) return labels[p];
  const seconds = SECONDS[unit()] * period_length;
  if (!unit() || Math.abs(seconds / 60 - Math.round(seconds / 60)) > 1e-6 || seconds < 60) return number(p * period_length, 6);
  const minutes = Math.round((p * seconds) / 60);
  const clock = of => `${Math.floor(of / 60)}:${String(of % 60).padStart(2, "0")}`;
  return seconds * arrivals.length > 86401 ? `day ${Math.floor(minutes / 1440) + 1}, ${clock(minutes % 1440)}` : clock(minutes);
}

function periodName(cycle, p) {
  if (hasClock(cycle)) return `the ${duration(cycle.period_length).replace(/^1 /, "")} from ${cycle.labels[p]}`;
  if (Math.abs(SECONDS[unit()] * cycle.period_length - 3600) < 1e-6 && cycle.arrivals.length <= 24) return `hour ${p + 1}`;
  return `period ${p + 1} (${elapsed(cycle, p)} to ${elapsed(cycle, p + 1)} from the start)`;
}

/** Returns a series' figure in each period that has one, from the surest method that gives any. */
function byPeriod(scenario, series) {
  const answer = answerOf({answers: scenario.answers.filter(one => one.periods.some(row => row[1] === series))}, series);
  const rows = answer?.periods.filter(row => row[1] === series && row[0] <= scenario.cycle?.arrivals.length) ?? [];
  return rows.map(([period, ...row]) => ({p: period - 1, method: answer.method, ...asFigure(row)})).sort((a, b) => a.p - b.p);
}

const isBetterHigh = ({metric}) => /_cdf$|^service_level$|^throughput$/.test(metric);

/** Says how a figure stands in its worst period, which the figure for the whole cycle hides. */
function worstPeriod(scenario, series, betterHigh, limits = []) {
  const periods = byPeriod(scenario, series);
  if (periods.length < 2) return null;
  const worst = highest(periods, found => (betterHigh ? -found.value : found.value));
  const name = page.series[series];
  const doubt = hasRange(worst) ? ` (${rangeOf(name, worst)})` : "";
  return `At the worst time, in ${periodName(scenario.cycle, worst.p)}, ${statement(name, amountOf(name, worst.value, limits) + doubt)}.`;
}

function drawDay() {
  const {cycle, loads} = current();
  if (!cycle?.stations.length) {
    if (!cycle && loads?.peaks.length) section("day", "Through the day").append(empty("This page has room for the periods of the scenarios nearest to its first. For this one, use orthant solve --report."));
    return;
  }
  const strain = ({offered, servers}) => Math.max(0, ...offered.map((work, p) => (servers[p] > 0 ? work / servers[p] : 0)));
  const ranked = [...cycle.stations].sort((a, b) => strain(b) - strain(a));
  const {station, offered: work, servers} = ranked.find(one => one.station === state.station) ?? ranked[0];
  const busy = byPeriod(current(), seriesOf("utilization", station));
  // Where the work depends on the queues, the servers that a method found busy stand in for it.
  const offered = work.length ? work : servers.map((count, p) => (busy.some(one => one.p === p) ? count * busy.find(one => one.p === p).value : null));
  const isDay = SECONDS[unit()] * cycle.period_length * cycle.arrivals.length <= 86401;
  const node = section("day", isDay ? "Through the day" : "Through the cycle", menu("station", "station", plain(cycle.stations.map(one => one.station)), station));
  const series = [state.series, seriesOf("mean_wait", station), seriesOf("mean_queue", station)].find(s => byPeriod(current(), s).length);
  const [name, periods] = [page.series[series], byPeriod(current(), series)];
  const all = cycle.arrivals.map((_, p) => p);
  const arriving = p => cycle.arrivals[p] * cycle.period_length;
  const tip = p => () => [capital(periodName(cycle, p)), `${number(arriving(p), 3)} ${customers()} arrive`, `${work.length ? "work for " : "busy: "}${number(offered[p], 3)} at ${station}, with ${number(servers[p])} on duty`];
  const bars = (label, color, test) => ({type: "bar", name: label, color, stack: "work", barCategoryGap: "15%", data: all.map(p => ({value: test(p) ? offered[p] : null, tip: tip(p)}))});
  const over = p => work[p] > servers[p];
  const duty = ({dataIndex: p}, api) => {
    const [[x, y], half] = [api.coord([p, servers[p]]), api.size([1, 0])[0] / 2];
    return {type: "polyline", shape: {points: [[x - half, api.coord([p, servers[Math.max(0, p - 1)]])[1]], [x - half, y], [x + half, y]]}, style: {stroke: INK, lineWidth: 2, fill: null}};
  };
  const across = gridIndex => ({type: "category", gridIndex, data: all.map(p => elapsed(cycle, p)), axisLabel: {hideOverlap: true}, axisTick: {alignWithLabel: true}});
  const lower = {xAxisIndex: 1, yAxisIndex: 1};
  const whole = name && bestFigure(current(), series);
  const service = !name ? [] : [
    {type: "line", name: "by period", color: COLOURS[2], symbol: "circle", symbolSize: all.length > 60 ? 3 : 7, showAllSymbol: true, ...lower,
      data: all.map(p => {
        const found = periods.find(one => one.p === p);
        return {value: [p, found?.value ?? null], tip: () => [capital(periodName(cycle, p)), ...(found ? [capital(statement(name, ranged(name, found))), `${found.method}: ${found.kind}`] : [])]};
      })},
    whiskers("by period", COLOURS[2], periods.filter(hasRange).map(found => [found.p, found.lower, found.p, found.upper]), lower),
    ...(whole ? [level("overall", whole.value, 0, all.length - 1, lower)] : []),
    ...aims().filter(aim => aim.series === series).flatMap(aim => aim.limits).map(limit => level("target", limit, 0, all.length - 1, {...lower, color: RED})),
  ];
  const rows = () => [
    ["period", "start", "arrivals", "station", work.length ? "offered load" : "busy", "servers", "metric", ...FIGURE_COLUMNS],
    ...all.map(p => [p + 1, elapsed(cycle, p), Number(arriving(p).toPrecision(6)), station, offered[p], servers[p], name ? keyOf(name) : null, ...figureCells(periods.find(one => one.p === p))]),
  ];
  const [side, timeAxis] = [{left: 52, right: 20}, {name: "start of the period" + (hasClock(cycle) ? "" : ", from the start of the cycle"), nameLocation: "middle", nameGap: 26}];
  chart(node, rows, {
    height: name ? 420 : 250,
    legend: legend([work.length ? "work" : "busy", ...(all.some(over) ? ["more work than staff"] : []), {name: "on duty", icon: "path://M0,0h14v2H0z"}, ...service.filter(one => one.type === "line").map(one => one.name)]),
    grid: [{...side, top: 56, height: 140}, ...(name ? [{...side, top: 244, height: 130}] : [])],
    xAxis: name ? [across(0), {...across(1), ...timeAxis}] : {...across(0), ...timeAxis},
    yAxis: [axis(`servers at ${station}`, false, {scale: false}), ...(name ? [metricAxis(name, false, {gridIndex: 1})] : [])],
    series: [
      bars(work.length ? "work" : "busy", "#9ecae1", p => !over(p)),
      bars("more work than staff", "#e8896b", over),
      {type: "custom", name: "on duty", color: INK, silent: true, z: 5, renderItem: duty, encode: {x: 0, y: 1}, data: all.map(p => [p, servers[p]])},
      ...service,
    ],
  });
  node.append(note((!work.length ? "The work here depends on the queues, so the bars show the servers that are busy." : "Work is the number of servers that a period's arrivals would keep busy, if nobody is lost. It reaches later stations with a delay.")
    + (name ? ` The lower chart is by ${periods[0].method} (${periods[0].kind}). Waits and stays count in the period of arrival.` : page.fit ? "" : " No method gives figures by period here.")));
}
