// The shifts of the best plan, and the staff that they put on duty.

const shiftsIn = staffing => staffing.starts.reduce((sum, start) => sum + start.count, 0);

function drawRoster() {
  const rosters = decision.best?.roster ?? {};
  const station = among("station", Object.keys(rosters));
  if (station === undefined) return;
  const {servers, starts, today, labels, part_length} = rosters[station];
  const node = section("roster", "The roster", menu("station", "station", plain(Object.keys(rosters)), station));
  const [left, right] = [element("div", {}), element("div", {})];
  node.append(element("div", {className: "pair"}, left, right));
  const partOf = start => Math.round(start.at / part_length);
  const starting = p => starts.filter(start => partOf(start) === p).map(start => `${start.count} × ${start.shift}`);
  const tip = p => () => [labels[p], `${servers[p]} on duty`, ...(today.length ? [`${today[p]} in the file`] : []), ...starting(p).map(text => text + " start")];
  const kinds = distinct(starts.map(start => start.shift));
  const count = (p, kind) => starts.find(start => partOf(start) === p && start.shift === kind)?.count ?? null;
  const rows = () => [["start", "on duty", "in the file", ...kinds], ...labels.map((label, p) => [label, servers[p], today[p], ...kinds.map(kind => count(p, kind))])];
  chart(left, rows, {
    legend: legend(["on duty", "in the file"]),
    xAxis: {type: "category", data: labels, axisLabel: {hideOverlap: true}, axisTick: {alignWithLabel: true}},
    yAxis: axis(`servers at ${station}`, false, {scale: false, minInterval: 1}),
    series: [
      {type: "bar", name: "on duty", color: COLOURS[4], barCategoryGap: "10%", data: servers.map((value, p) => ({value, tip: tip(p)}))},
      ...(today.length ? [{type: "line", name: "in the file", color: SOFT, step: "middle", symbol: "none", silent: true, data: today}] : []),
    ],
  });
  right.append(
    subhead(`The start of each of its ${counted(shiftsIn(rosters[station]), "shift")}`),
    table(["start", ...kinds], ascending(starts.map(partOf)).map(p => [labels[p], ...kinds.map(kind => number(count(p, kind)))])));
}
