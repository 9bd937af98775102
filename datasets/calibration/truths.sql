select model, metric, station, customer_class, detail, point,
       printf('%.5g', value) as value,
       printf('%.2g', (upper - lower) / 4) as error
from results
where study = 'calibration' and method = 'simulation'
  and (metric = 'mean_wait' and (detail is null or detail like 'step=%' and (model not like 'fabs-%' or substr(model, -2) < '10'))
    or metric = 'sojourn_quantile' and station is null and detail is null
    or metric = 'throughput' and station is null and (model like 'buffers-%' or model like 'closed-%' or model like 'losses-%')
    or metric in ('loss_probability', 'abandon_probability') and (station is null or value > 0)
    or metric = 'time_share' and detail = 'state=blocked' and value > 0)
order by model, metric, station nulls first, customer_class nulls first, detail nulls first, point nulls first
