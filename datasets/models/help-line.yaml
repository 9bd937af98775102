# A help line's week, from a half-hourly forecast. The figures are illustrative: two daily peaks, calls that lengthen
# through the day, and Erlang C staffing for 80% in 20 s, less four agents over Monday's lunch. Nobody calls again.
time_unit: s
intervals: ../forecasts/help-line.csv
parameters: {growth: 1}
stations:
  line:
    shifts: {servers: agents, at_end: finish}
    service: {mean: aht}
    patience: {mean: 4 min}
arrivals:
  line: {rate: growth * calls / interval}
outputs: {times: [20 s]}
