select model, station, customer_class, detail, point,
       printf('%.5g', value) as value,
       printf('%.2g', (upper - lower) / 4) as error
from results
where study = 'calibration' and method = 'simulation'
  and (metric = 'mean_wait' or (metric = 'sojourn_quantile' and station is null))
order by model, station nulls first, customer_class nulls first, detail nulls first, point nulls first
