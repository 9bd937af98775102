with truths as (
  select model, station, value as wait
  from read_csv('datasets/calibration/truths.csv.gz', header = true)
  where metric = 'mean_wait' and station is not null and customer_class is null and detail is null
),
stations as (
  select model, method, station,
         max(value) filter (where metric = 'mean_wait') as wait,
         max(value) filter (where metric = 'throughput') as flow,
         max(value) filter (where metric = 'utilization') as load,
         max(value) filter (where metric = 'mean_number') - max(value) filter (where metric = 'mean_queue') as busy
  from results
  where study = 'accuracy' and station is not null and customer_class is null and detail is null
  group by model, method, station
),
errors as (
  select model, method, max(load) as load,
         100 * sum(flow * abs(stations.wait - truths.wait)) / sum(busy + flow * truths.wait) as error
  from stations join truths using (model, station)
  group by model, method
),
parts as (
  select method, error, '1 all' as networks from errors
  union all
  select method, error, '2 ' || regexp_extract(model, '([a-z]+)-[0-9]+', 1) from errors
  union all
  select method, error,
         case when load < 0.6 then '3 load below 0.6' when load < 0.8 then '4 load 0.6 to 0.8'
              when load < 0.9 then '5 load 0.8 to 0.9' else '6 load above 0.9' end
  from errors
),
cells as (
  select networks, method, count(*) as count,
         printf('%.1f / %.1f / %.0f', median(error), quantile_disc(error, 0.9), max(error)) as cell
  from parts
  group by networks, method
)
select substr(networks, 3) as kind, max(count) as count,
       max(cell) filter (where method = 'qna') as qna,
       max(cell) filter (where method = 'qna-1993') as qna_1993,
       max(cell) filter (where method = 'rqna') as rqna,
       max(cell) filter (where method = 'sbd') as sbd,
       max(cell) filter (where method = 'qnet') as qnet,
       max(cell) filter (where method = 'auto') as auto
from cells
group by networks
order by networks
