# An acute stroke unit and a rehabilitation ward, from a UK hospital's data of 2013/14. As in the source, beds are
# unlimited, so the number present is the demand for beds.
# Source: Monks, Worthington, Allen, Pitt, Stein and James (2016), BMC Health Services Research 16:530,
# doi:10.1186/s12913-016-1789-4 (article CC BY 4.0, data CC0).
# A stroke patient's stay depends on whether early supported discharge (ESD) follows, so each ward has two steps.
# Every stroke without ESD gets the 7.4-day stay.
time_unit: day
parameters: {growth: 1}
stations:
  acute: {servers: infinite}
  rehab: {servers: infinite}
classes:
  stroke:
    steps:
      acute:     {service: {distribution: lognormal, mean: 7.4, sd: 8.6}}
      acute_esd: {station: acute, service: {distribution: lognormal, mean: 4.6, sd: 4.8}}
      rehab:     {service: {distribution: lognormal, mean: 28.4, sd: 27.2}}
      rehab_esd: {station: rehab, service: {distribution: lognormal, mean: 30.3, sd: 23.1}}
    arrivals:
      acute:     {rate: growth * 0.87 / 1.2}
      acute_esd: {rate: growth * 0.13 / 1.2}
      rehab:     {rate: growth * 0.6 / 21.8}
      rehab_esd: {rate: growth * 0.4 / 21.8}
    routing:
      acute: {rehab: 0.6 * 0.24 / 0.87, rehab_esd: 0.4 * 0.24 / 0.87}
  tia:
    steps:
      acute: {service: {distribution: lognormal, mean: 1.8, sd: 2.3}}
      rehab: {service: {distribution: lognormal, mean: 18.7, sd: 23.5}}
    arrivals: {acute: {rate: growth / 9.3}}
    routing: {acute: {rehab: 0.01}}
  neurological:
    steps:
      acute: {service: {distribution: lognormal, mean: 4.0, sd: 5.0}}
      rehab: {service: {distribution: lognormal, mean: 27.6, sd: 28.4}}
    arrivals: {acute: {rate: growth / 3.6}, rehab: {rate: growth / 31.7}}
    routing: {acute: {rehab: 0.11}}
  other:
    steps:
      acute: {service: {distribution: lognormal, mean: 3.8, sd: 5.2}}
      rehab: {service: {distribution: lognormal, mean: 16.1, sd: 14.1}}
    arrivals: {acute: {rate: growth / 3.2}, rehab: {rate: growth / 28.6}}
    routing: {acute: {rehab: 0.05}}
