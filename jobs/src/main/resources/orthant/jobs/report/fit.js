// A fitted model beside the log that it came from.

const SOURCES = [["log", COLOURS[6]], ["model", COLOURS[0]]];

const checkedName = row => ({metric: row.metric.name, point: row.point, station: row.scope.station, customer_class: row.scope.customer_class, detail: null});
const checkedText = (row, source) => (row[source].value === null ? "none" : ranged(checkedName(row), row[source]));
const checkedTip = row => () => [labelOf(checkedName(row)) + (row.period === null ? "" : " from " + row.period), ...SOURCES.map(([source]) => `${source}: ${checkedText(row, source)}`)];

function checkedRows(rows) {
  const ends = ["value", "lower", "upper"];
  return [
    ["metric", "period", ...SOURCES.flatMap(([source]) => ends.map(end => `${source} ${end}`)), "differs"],
    ...rows.map(row => [keyOf(checkedName(row)), row.period, ...SOURCES.flatMap(([source]) => ends.map(end => row[source][end])), String(row.differs)]),
  ];
}

function drawVerdict() {
  const {rows, causes} = page.fit.check;
  const compared = rows.filter(row => row.model.value !== null && row.log.value !== null);
  const differing = compared.filter(row => row.differs).length;
  const node = section("verdict", "The answer");
  node.append(lead(!compared.length ? "The model could not be checked against the log."
    : differing ? `The model differs from the log on ${differing} of the ${counted(compared.length, "figure")} compared.`
      : `No difference between the model and the log shows in the ${counted(compared.length, "figure")} compared.`));
  const stay = compared.find(row => row.metric.name === "mean_sojourn" && row.period === null);
  const told = stay && `The mean stay is ${amountOf(checkedName(stay), stay.log.value)} in the log, and ${amountOf(checkedName(stay), stay.model.value)} in the model.`;
  node.append(
    ...[told, busiest()].filter(Boolean).map(fact),
    ...distinct([...causes, ...page.fit.warnings]).map(warning),
    note("A figure differs if the two are further apart than chance explains, and by enough to matter. Ranges are 95% intervals; the model's leave out the error of the fit."));
}

function drawCheck() {
  const rows = page.fit.check.rows.filter(row => row.period === null);
  if (!rows.length) return;
  const times = rows.filter(row => meaningOf(checkedName(row)).is === "time").sort((a, b) => b.log.value - a.log.value).slice(0, MOST_BARS);
  const [left, right] = [element("div", {}), element("div", {})];
  section("check", "The model against the log").append(element("div", {className: "pair"}, left, right));
  chart(left, () => checkedRows(page.fit.check.rows), {
    ...rowsOf(times.map(row => row.label)),
    legend: legend(SOURCES.map(([source]) => source)),
    xAxis: axis(unit() ? unit() + "s" : "time", true, {scale: false}),
    series: SOURCES.map(([name, color]) => ({type: "bar", name, color, barGap: 0, barMaxWidth: 11, data: times.map(row => ({value: row[name].value, tip: checkedTip(row)}))})),
  });
  right.append(table(["figure", "in the log", "in the model", ""], [...rows].sort((a, b) => b.differs - a.differs).map(row =>
    [labelOf(checkedName(row)), checkedText(row, "log"), checkedText(row, "model"), row.differs ? element("strong", {}, "differs") : ""])));
}

function drawCheckedHours() {
  const all = page.fit.check.rows.filter(row => row.period !== null);
  const label = among("place", distinct(all.map(row => labelOf(checkedName(row)))));
  if (!label) return;
  const rows = all.filter(row => labelOf(checkedName(row)) === label);
  const node = section("hours", "The model against the log, by time of arrival", menu("", "place", plain(distinct(all.map(row => labelOf(checkedName(row))))), label));
  chart(node, () => checkedRows(rows), {
    legend: legend(SOURCES.map(([source]) => source)),
    xAxis: {type: "category", data: rows.map(row => row.period), axisLabel: {hideOverlap: true}, axisTick: {alignWithLabel: true}},
    yAxis: metricAxis(checkedName(rows[0]), false, {min: 0}),
    series: SOURCES.flatMap(([name, color]) => [
      {type: "line", name, color, symbol: "circle", showAllSymbol: true, data: rows.map(row => ({value: row[name].value, symbolSize: row.differs ? 12 : 6, tip: checkedTip(row)}))},
      whiskers(name, color, rows.flatMap((row, i) => (hasRange(row[name]) ? [[i, row[name].lower, i, row[name].upper]] : []))),
    ]),
  });
  node.append(note("Large points differ. Periods with few arrivals in the log are left out."));
}
